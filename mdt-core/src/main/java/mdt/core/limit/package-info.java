/** Runs a job on a deep stack, and with a time limit. */
@NullMarked
package mdt.core.limit;

import org.jspecify.annotations.NullMarked;

/** Stack and time for a job. */
@NullMarked
package mdt.core.limit;

import org.jspecify.annotations.NullMarked;

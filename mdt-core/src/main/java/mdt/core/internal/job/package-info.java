/** What long jobs share. It is no API. */
@NullMarked
package mdt.core.internal.job;

import org.jspecify.annotations.NullMarked;

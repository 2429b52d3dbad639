/** Derives type safety, about what {@code run} does, from preservation and progress. */
@NullMarked
package mdt.core.internal.safety;

import org.jspecify.annotations.NullMarked;

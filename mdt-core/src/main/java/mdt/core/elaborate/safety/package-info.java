/** Derives type safety, about what {@code run} does, from preservation and progress. */
@Internal
@NullMarked
package mdt.core.elaborate.safety;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

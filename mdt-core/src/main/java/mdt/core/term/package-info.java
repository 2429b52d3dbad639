/** Operations on first-order terms: walks, sizes, matching and unification. */
@Internal
@NullMarked
package mdt.core.term;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

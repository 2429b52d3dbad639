/** States the lemmas that invert subsumption and transitivity. */
@Internal
@NullMarked
package mdt.core.elaborate.subtyping;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

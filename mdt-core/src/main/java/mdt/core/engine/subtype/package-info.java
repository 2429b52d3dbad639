/**
 * Algorithmic typing and subtyping, derived from declarative rules with subsumption and
 * transitivity. Start from {@link mdt.core.engine.subtype.SubtypingSolver}.
 */
@Internal
@NullMarked
package mdt.core.engine.subtype;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

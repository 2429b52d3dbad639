/**
 * A second, independent reading of what binders and entities mean. Neither the kernel nor Coq can
 * notice that elaboration changed the meaning of a rule, so {@code check} compares the elaborated
 * language with this reading. It uses only mdt-api, and must share no code with the passes.
 */
@Internal
@NullMarked
package mdt.core.elaborate.reference;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

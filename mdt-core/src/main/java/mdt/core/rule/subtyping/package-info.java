/** Recognises subsumption and its subtype relation by the shapes of their rules. */
@Internal
@NullMarked
package mdt.core.rule.subtyping;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * * The elaboration of binders: rules with indices for names, substitution derived from the
 * signature, and its lemmas.
 */
@Internal
@NullMarked
package mdt.core.elaborate.binder;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

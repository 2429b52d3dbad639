/**
 * The elaboration of binders: rules with indices for names, substitution derived from the
 * signature, and its lemmas.
 */
@NullMarked
package mdt.core.internal.binder;

import org.jspecify.annotations.NullMarked;

/**
 * Elaborates binders. It replaces bound names by de Bruijn indices, derives shifting and
 * substitution from the signature, and states the lemmas about them.
 */
@Internal
@NullMarked
package mdt.core.elaborate.binder;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

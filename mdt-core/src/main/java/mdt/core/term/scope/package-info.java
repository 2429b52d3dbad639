/**
 * * Terms with binders: bound variables as indices, substitution, and the way from names and back.
 */
@Internal
@NullMarked
package mdt.core.term.scope;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

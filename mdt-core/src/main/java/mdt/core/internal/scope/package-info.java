/**
 * Terms with binders: bound variables as indices, substitution, and the way from names and back.
 */
@NullMarked
package mdt.core.internal.scope;

import org.jspecify.annotations.NullMarked;

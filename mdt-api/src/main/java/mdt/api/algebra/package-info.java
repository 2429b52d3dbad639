/** Signature functors, their fixed points, and algebras to fold over them. */
@NullMarked
package mdt.api.algebra;

import org.jspecify.annotations.NullMarked;

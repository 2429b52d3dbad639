/** Sorts, constructors and the many-sorted first-order terms built from them. */
@NullMarked
package mdt.api.syntax;

import org.jspecify.annotations.NullMarked;

/** Concrete syntax, from which the parser, the printer and the typesetter are composed. */
@NullMarked
package mdt.api.notation;

import org.jspecify.annotations.NullMarked;

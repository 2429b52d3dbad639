/** The entry point of the Coq export. The translation is in {@code mdt.core.export}. */
@NullMarked
package mdt.core.coq;

import org.jspecify.annotations.NullMarked;

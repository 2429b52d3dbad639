/** The composed notation, read and written. Composition, the parser and the printer share it. */
@Internal
@NullMarked
package mdt.core.notation;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

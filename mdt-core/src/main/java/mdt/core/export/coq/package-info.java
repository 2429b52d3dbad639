/** Prints a language and its proof terms as a Coq file. Start with {@code CoqDevelopment}. */
@Internal
@NullMarked
package mdt.core.export.coq;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

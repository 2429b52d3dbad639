/** Checks that the result of a run has the type that the language guarantees for it. */
@Internal
@NullMarked
package mdt.core.run.result;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

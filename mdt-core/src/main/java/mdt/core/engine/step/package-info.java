/**
 * Small-step evaluation by refocusing: the search for the next redex starts where the last step
 * happened. Start from {@link mdt.core.engine.step.Refocuser}.
 */
@Internal
@NullMarked
package mdt.core.engine.step;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

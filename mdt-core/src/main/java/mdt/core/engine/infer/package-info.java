/**
 * Type inference by unification and backtracking, for rules that are not well moded. Start from
 * {@link mdt.core.engine.infer.Inference}.
 */
@Internal
@NullMarked
package mdt.core.engine.infer;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

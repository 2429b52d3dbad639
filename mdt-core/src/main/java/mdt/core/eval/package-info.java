/**
 * * Derives an evaluation algebra from the step rules, and runs programs by it.
 *
 * <ul>
 *   <li>Once for a language: {@code Semantics} and {@code Forms} read what is common to all rules,
 *       and a {@code Planner} turns a constructor's rules into {@code Action}s.
 *   <li>For each construct: the {@code Dispatcher} has a {@code CaseCompiler} turn those into code,
 *       with a {@code Guard} for a rule's conditions and a {@code RightSide} for its result.
 *   <li>While it runs: a {@code LateCall} compiles code that a value holds, a {@code Fallback} asks
 *       the rules engine, and a {@code Restart} hands it the whole program.
 * </ul>
 */
@Internal
@NullMarked
package mdt.core.eval;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * Derives an evaluation algebra from the step rules, and runs programs by it.
 *
 * <p>The algebra has a <em>case</em> for each constructor, which compiles a construct to a closure
 * over a <em>frame</em>: an array with a <em>slot</em> for each variable. A feature may have
 * <em>written</em> the case in Java. Otherwise the case is <em>derived</em> from the rules:
 *
 * <ol>
 *   <li>Once for a language, {@code Semantics} and {@code ValueForms} read what all rules share,
 *       and the {@code Planner} turns each constructor's rules into a tree of {@code Action}s.
 *   <li>For each construct, the {@code Dispatcher} has the {@code CaseCompiler} turn that tree into
 *       code. A {@code Guard} compiles a rule's patterns and conditions, and the {@code
 *       ReductCompiler} its right-hand side.
 *   <li>At run time, a {@code SpecialisedCall} compiles code that a value holds, such as a
 *       function's body. The {@code Fallback} has the rules engine step a construct that has no
 *       case, and {@code Restart} hands that engine the whole program.
 * </ol>
 */
@Internal
@NullMarked
package mdt.core.eval;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

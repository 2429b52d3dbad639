package mdt.core.engine.machine;

import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Term;

/**
 * Runs a primitive for the engines. A primitive is a feature's own code, so the runner reports what
 * it throws.
 */
public interface PrimitiveRunner {
  /**
   * Applies the primitive in a premise of a rule. For a unary primitive, {@code first} and {@code
   * last} are the same.
   */
  Literal<?> run(Primitive primitive, Term<?> first, Term<?> last, Rule rule);
}

package mdt.api.standard;

import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Writes congruence rules: the step rules that evaluate a constructor's operands from left to
 * right.
 */
public final class Congruence {
  private Congruence() {}

  /**
   * Returns a rule for each of the given argument positions, counted from 0: once those before it
   * are values, that operand steps. {@code congruence("E-Add", ADD, 0, 1)} gives
   *
   * <pre>
   * E-Add1   ρ ▷ a → a'           ⊢  ρ ▷ a + b → a' + b
   * E-Add2   value a, ρ ▷ b → b'  ⊢  ρ ▷ a + b → a + b'
   * </pre>
   */
  public static Rule[] congruence(String name, Constructor<Exp> constructor, int... positions) {
    List<Var<?>> arguments =
        constructor.variables(Map.of(EXP, "abcegh", TYP, "TSUVWX", Sort.NAME, "xyzuvw"));
    Rule[] rules = new Rule[positions.length];
    List<Atom> done = new ArrayList<>();
    for (int i = 0; i < positions.length; i++) {
      Var<?> variable = arguments.get(positions[i]);
      Term<Exp> operand = EXP.cast(variable);
      Var<Exp> stepped = EXP.variable(variable.name() + "'");
      List<Term<?>> after = new ArrayList<>(arguments);
      after.set(positions[i], stepped);
      rules[i] =
          Rule.rule(name + (i + 1))
              .given(done.toArray(new Atom[0]))
              .given(step(rho, operand, stepped))
              .conclude(step(rho, constructor.apply(arguments), constructor.apply(after)));
      done.add(value(operand));
    }
    return rules;
  }
}

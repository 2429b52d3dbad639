package mdt.api.standard;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.PAT;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.binds;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.matches;
import static mdt.api.standard.Vocabulary.step;

import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.eval.Scope;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;

/** Variables and the pattern that binds one, for features that bind names. */
public final class Variables {
  /** The fragment to include. */
  public static final Fragment VARIABLES = new Fragment("variables", Variables::define);

  /** The expression {@code x}. */
  public static final Constructor1<Name, Exp> VARIABLE = EXP.constructor("var", Sort.NAME);

  /** The pattern {@code (x : T)}. */
  public static final Constructor2<Name, Typ, Pat> VARIABLE_PATTERN =
      PAT.constructor("pvar", Sort.NAME, TYP);

  private Variables() {}

  private static void define(Definition fragment) {
    fragment.syntax(VARIABLE, atom("_"));
    fragment.syntax(VARIABLE_PATTERN, atom("(_ : _)"));
    fragment.rules(
        rule("P-Var")
            .conclude(binds(VARIABLE_PATTERN.of(x, T), T, TYPES.bind(TYPES.empty(), x, T))),
        rule("M-Var")
            .conclude(matches(VARIABLE_PATTERN.of(x, T), v, VALUES.bind(VALUES.empty(), x, v))),
        rule("T-Var").given(TYPES.lookUp(G, x, T)).conclude(hasType(G, VARIABLE.of(x), T)),
        rule("E-Var").given(VALUES.lookUp(rho, x, v)).conclude(step(rho, VARIABLE.of(x), v)));
    fragment.evaluation().code().on(VARIABLE, Scope::variable);
    fragment
        .evaluation()
        .patterns()
        .on(VARIABLE_PATTERN, (scope, name, type) -> scope.binder(name));
  }
}

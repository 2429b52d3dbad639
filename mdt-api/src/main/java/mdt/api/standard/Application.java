package mdt.api.standard;

import static mdt.api.notation.Notation.left;
import static mdt.api.notation.Notation.right;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Theorems.CONCATENATION_IS_TOTAL;
import static mdt.api.standard.Theorems.MATCHING_IS_TOTAL;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.notation.Precedence;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.syntax.Constructor2;

/** Function types and application, for features that add a kind of function. */
public final class Application {
  /** The fragment to include. */
  public static final Fragment APPLICATION = new Fragment("application", Application::define);

  /** The type {@code S -> T}. */
  public static final Constructor2<Typ, Typ, Typ> ARROW = TYP.constructor("arrow", TYP, TYP);

  /** The expression {@code a b}. */
  public static final Constructor2<Exp, Exp, Exp> APPLY = EXP.constructor("app", EXP, EXP);

  /**
   * Canonical forms for functions: a function value, applied to a value of its parameter's type,
   * steps. The lemma names no constructor, so any feature can add its own kind of function.
   */
  public static final Theorem FUNCTIONS_APPLY =
      theorem("functions apply")
          .on(value(a))
          .given(hasType(G, a, ARROW.of(S, T)), value(v), hasType(G, v, S))
          .conclude(exists(e_, step(rho, APPLY.of(a, v), e_)));

  private Application() {}

  static void typing(Definition fragment) {
    fragment.syntax(ARROW, right(Precedence.FUNCTION, "_ -> _"));
    fragment.syntax(APPLY, left(Precedence.APPLICATION, "_ _"));
    fragment.rules(
        rule("T-App")
            .given(hasType(G, a, ARROW.of(S, T)), hasType(G, b, S))
            .conclude(hasType(G, APPLY.of(a, b), T)));
  }

  private static void define(Definition fragment) {
    typing(fragment);
    fragment.rules(congruence("E-App", APPLY, 0, 1));
    fragment
        .evaluation()
        .code()
        .on(
            APPLY,
            (scope, function, argument) -> scope.call(scope.code(function), scope.code(argument)));
    fragment.lemma(
        FUNCTIONS_APPLY, Script.using(MATCHING_IS_TOTAL, CONCATENATION_IS_TOTAL), PROGRESS);
  }
}

package mdt.example.paper;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.and;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Judgment.isA;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;

import java.math.BigInteger;
import mdt.api.define.Fragment;
import mdt.api.notation.Precedence;
import mdt.api.proof.Theorem;
import mdt.api.rule.Judgment2;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;

/** The sorts, judgments and theorems that the two features share. */
final class Arithmetic {
  enum Trm {}

  enum Val {}

  enum Ty {}

  static final Sort<Trm> TRM = Sort.named("Trm");
  static final Sort<Val> VAL = Sort.named("Val");
  static final Sort<Ty> TY = Sort.named("Ty");
  static final Constructor1<BigInteger, Val> VALUE = VAL.constructor("val", Sort.INTEGER);
  static final Constructor0<Ty> NUMBER = TY.constructor("N");
  static final Judgment2<Trm, Val> EVAL = judgment("Eval", in(TRM), out(VAL));
  static final Judgment2<Trm, Ty> TYP_OF = judgment("TypOf", in(TRM), out(TY));

  /** Declared by {@link Lit}, and needed by the theorems. */
  static final Constructor1<BigInteger, Trm> LIT = TRM.constructor("lit", Sort.INTEGER);

  static final Var<BigInteger> N = Sort.INTEGER.variable("n");
  private static final Var<Trm> E = TRM.variable("e");
  private static final Var<Ty> T = TY.variable("t");

  static final Theorem ON_EVAL =
      theorem("preservation on Eval")
          .on(EVAL.of(E, VALUE.of(N)))
          .given(TYP_OF.of(E, T))
          .conclude(TYP_OF.of(LIT.of(N), T));

  static final Theorem ON_IS_TRM =
      theorem("preservation on IsTrm")
          .on(isA(TRM).of(E))
          .given(TYP_OF.of(E, T))
          .conclude(exists(N, and(EVAL.of(E, VALUE.of(N)), TYP_OF.of(LIT.of(N), T))));

  static final Fragment FRAGMENT =
      new Fragment(
          "arithmetic",
          fragment -> {
            fragment.sorts(TRM, VAL, TY);
            fragment.require("lit", LIT);
            fragment.syntax(VALUE, prefix(Precedence.APPLICATION, "val _"));
            fragment.syntax(NUMBER, atom("Num"));
            fragment.judgment(EVAL, "_ ⇓ _");
            fragment.judgment(TYP_OF, "_ : _");
            fragment.theorem(ON_EVAL);
            fragment.theorem(ON_IS_TRM);
          });

  private Arithmetic() {}
}

package mdt.example.paper;

import static mdt.api.rule.Rule.rule;
import static mdt.example.paper.Arithmetic.EVAL;
import static mdt.example.paper.Arithmetic.N;
import static mdt.example.paper.Arithmetic.NUMBER;
import static mdt.example.paper.Arithmetic.TRM;
import static mdt.example.paper.Arithmetic.TYP_OF;
import static mdt.example.paper.Arithmetic.VALUE;

import java.math.BigInteger;
import java.util.List;
import mdt.api.Feature;
import mdt.api.algebra.Algebra;
import mdt.api.algebra.Signature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.rule.Atom;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.example.paper.Arithmetic.Trm;

/** Addition. */
public final class Add implements Feature {
  static final Constructor2<Trm, Trm, Trm> PLUS = TRM.constructor("add", TRM, TRM);

  /** This feature's summand of the signature. */
  public static final Signature FUNCTOR = Signature.of(List.of(PLUS));

  /** This feature's summand of {@code eval}. */
  public static final Algebra<BigInteger> EVALUATE = layer -> layer.child(0).add(layer.child(1));

  @Override
  public String name() {
    return "add";
  }

  @Override
  public List<Fragment> foundation() {
    return List.of(Arithmetic.FRAGMENT);
  }

  @Override
  public void define(Definition feature) {
    Var<Trm> a = TRM.variable("a");
    Var<Trm> b = TRM.variable("b");
    Var<BigInteger> m = Sort.INTEGER.variable("m");
    Var<BigInteger> k = Sort.INTEGER.variable("k");
    Atom sum =
        Primitive.binary(
                "plus", "_ + _ = _", Sort.INTEGER, Sort.INTEGER, Sort.INTEGER, BigInteger::add)
            .of(m, N, k);
    feature.syntax(PLUS, Notation.left(Precedence.SUM, "_ + _"));
    feature.rules(
        rule("Eval-Add")
            .given(EVAL.of(a, VALUE.of(m)), EVAL.of(b, VALUE.of(N)), sum)
            .conclude(EVAL.of(PLUS.of(a, b), VALUE.of(k))),
        rule("TypOf-Add")
            .given(TYP_OF.of(a, NUMBER.of()), TYP_OF.of(b, NUMBER.of()))
            .conclude(TYP_OF.of(PLUS.of(a, b), NUMBER.of())));
  }
}

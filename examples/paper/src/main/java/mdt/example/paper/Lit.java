package mdt.example.paper;

import static mdt.api.rule.Rule.rule;
import static mdt.example.paper.Arithmetic.EVAL;
import static mdt.example.paper.Arithmetic.LIT;
import static mdt.example.paper.Arithmetic.N;
import static mdt.example.paper.Arithmetic.NUMBER;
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
import mdt.api.syntax.Sort;

/** Integer literals. */
public final class Lit implements Feature {
  /** This feature's summand of the signature. */
  public static final Signature FUNCTOR = Signature.of(List.of(LIT));

  /** This feature's summand of {@code eval}. */
  public static final Algebra<BigInteger> EVALUATE =
      layer -> Sort.INTEGER.valueOf(layer.literal(0));

  @Override
  public String name() {
    return "lit";
  }

  @Override
  public List<Fragment> foundation() {
    return List.of(Arithmetic.FRAGMENT);
  }

  @Override
  public void define(Definition feature) {
    feature.syntax(LIT, Notation.atom("_"));
    feature.rules(
        rule("Eval-Lit").conclude(EVAL.of(LIT.of(N), VALUE.of(N))),
        rule("TypOf-Lit").conclude(TYP_OF.of(LIT.of(N), NUMBER.of())));
  }
}

package mdt.core;

import static mdt.api.notation.Notation.atom;
import static mdt.api.notation.Notation.prefix;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Rule.rule;

import java.util.List;
import java.util.function.Consumer;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.notation.Precedence;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.testing.Inline;

/** A small language with none of the standard vocabulary, for testing the kernel and the prover. */
public final class Naturals {
  public enum Nat {}

  public static final Sort<Nat> NAT = Sort.named("Nat");
  public static final Constructor0<Nat> ZERO = NAT.constructor("zero");
  public static final Constructor1<Nat, Nat> NEXT = NAT.constructor("next", NAT);
  public static final Judgment1<Nat> EVEN = judgment("even", in(NAT));
  public static final Judgment1<Nat> ODD = judgment("odd", in(NAT));
  public static final Var<Nat> M = NAT.variable("m");
  public static final Var<Nat> N = NAT.variable("n");
  public static final Rule EVEN_ZERO = rule("Even-Zero").conclude(EVEN.of(ZERO.of()));
  public static final Rule EVEN_NEXT =
      rule("Even-Next").given(ODD.of(N)).conclude(EVEN.of(NEXT.of(N)));
  public static final Rule ODD_NEXT =
      rule("Odd-Next").given(EVEN.of(N)).conclude(ODD.of(NEXT.of(N)));

  private static final Fragment FRAGMENT =
      new Fragment(
          "naturals",
          naturals -> {
            naturals.sorts(NAT);
            naturals.syntax(ZERO, atom("zero"));
            naturals.syntax(NEXT, prefix(Precedence.APPLICATION, "next _"));
            naturals.judgment(EVEN, "even _");
            naturals.judgment(ODD, "odd _");
            naturals.rules(EVEN_ZERO, EVEN_NEXT, ODD_NEXT);
          });

  private Naturals() {}

  public static Feature feature(String name, Consumer<Definition> body) {
    return new Inline(name, List.of(FRAGMENT), body);
  }

  public static Language with(Consumer<Definition> body) {
    return Language.compose(List.of(feature("extra", body)));
  }
}

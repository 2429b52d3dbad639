package mdt.core.coq;

import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.differ;
import static mdt.api.rule.Formula.equal;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Formula.or;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;
import static mdt.api.rule.Rule.rule;

import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.notation.Notation;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;

/** A calculus whose names are Coq's keywords, each other's, or not ASCII. One sort is empty. */
record Awkward(boolean withFalsehood) implements Feature {
  private interface Tree {}

  private interface Nothing {}

  private static final Sort<Tree> TREE = Sort.named("Type");
  private static final Sort<Nothing> NOTHING = Sort.named("Größe");
  private static final Constructor1<String, Tree> LEAF = TREE.constructor("match", Sort.TEXT);
  private static final Constructor1<Tree, Tree> WRAP = TREE.constructor("holds", TREE);
  private static final Constructor1<Nothing, Tree> NEVER = TREE.constructor("H0", NOTHING);
  private static final Judgment2<Tree, String> TEXT =
      Judgment.judgment("match", in(TREE), out(Sort.TEXT));
  private static final Judgment1<Tree> ODD = Judgment.judgment("奇", in(TREE));
  private static final Primitive.Unary<String, String> STRIP =
      Primitive.unary("fun", "strip _ = _", Sort.TEXT, Sort.TEXT, String::strip);
  private static final Var<Tree> T = TREE.variable("S");
  private static final Var<String> A = Sort.TEXT.variable("forall");
  private static final Var<String> B = Sort.TEXT.variable("α");
  private static final Literal<String> QUOTE = Sort.TEXT.literal("\". *) (* é\n\\");
  private static final Literal<String> EMPTY = Sort.TEXT.literal("");

  @Override
  public String name() {
    return "awkward";
  }

  @Override
  public List<Fragment> foundation() {
    return List.of();
  }

  @Override
  public void define(Definition feature) {
    feature.sorts(TREE, NOTHING);
    feature.syntax(LEAF, Notation.atom("leaf(_)"));
    feature.syntax(WRAP, Notation.atom("wrap(_)"));
    feature.syntax(NEVER, Notation.atom("never(_)"));
    feature.judgment(TEXT, "_ reads _");
    feature.judgment(ODD, "_ odd");
    feature.rules(
        rule("a-b").given(STRIP.of(A, B)).conclude(TEXT.of(LEAF.of(A), B)),
        rule("a_b").given(TEXT.of(T, A)).conclude(TEXT.of(WRAP.of(T), A)),
        rule("end").conclude(TEXT.of(NEVER.of(NOTHING.variable("I")), QUOTE)),
        rule("1st").conclude(ODD.of(LEAF.of(QUOTE))));
    feature.theorem(
        theorem("total *) \"").on(Judgment.isA(TREE).of(T)).conclude(exists(A, TEXT.of(T, A))));
    feature.theorem(
        theorem("Theorem").on(TEXT.of(T, A)).given(TEXT.of(T, B)).conclude(equal(A, B)));
    feature.theorem(theorem("match").on(ODD.of(LEAF.of(A))).conclude(differ(A, EMPTY)));
    feature.theorem(
        theorem("ex falso").on(Judgment.isA(NOTHING).of(NOTHING.variable("I"))).conclude(or()));
    if (withFalsehood) {
      feature.theorem(theorem("all is odd").on(TEXT.of(T, A)).conclude(ODD.of(T)));
    }
  }
}

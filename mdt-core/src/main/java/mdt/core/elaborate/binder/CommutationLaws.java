package mdt.core.elaborate.binder;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.rule.Connectives;
import mdt.core.rule.Implication;
import mdt.core.rule.Judgments;
import mdt.core.rule.TheoremBuilder;

/**
 * States how shifts and substitutions commute, as in {@code [k ↦ s]↑[k]t = t}. Used as rewrite
 * rules from left to right, the laws bring a term to a normal form. The proof of each law may use
 * the laws before it.
 *
 * @param ops the operations on one kind of variable
 * @param sorts the sorts of the terms t for which the laws are stated
 * @param laws is given the laws in order, each with the script that proves it
 */
record CommutationLaws(
    ShiftAndSubstitution ops, Set<Sort<?>> sorts, BiConsumer<Theorem, Script> laws) {
  /** States the six laws of one kind of variable. */
  void addOwn() {
    Term<?> u = ops.kind.sort().variable("u");
    Term<?> sum = ops.plus(ops.k, ops.c);
    Term<?> past = ops.next(sum);
    String of = " of " + ops.kind.sort() + " variables";
    add(
        "a substitution undoes a shift" + of,
        t -> ops.subst(ops.k, ops.s, ops.shift(ops.k, t)),
        this::asTerm);
    add(
        "a variable for itself undoes a shift" + of,
        t -> ops.subst(ops.k, ops.bound(ops.zero), ops.shift(ops.next(ops.k), t)),
        this::asTerm);
    add(
        "two shifts" + of + " commute",
        t -> ops.shift(past, ops.shift(ops.k, t)),
        t -> ops.shift(ops.k, ops.shift(sum, t)));
    add(
        "a substitution passes a shift" + of,
        t -> ops.subst(past, ops.s, ops.shift(ops.k, t)),
        t -> ops.shift(ops.k, ops.subst(sum, ops.s, t)));
    add(
        "a shift passes a substitution" + of,
        t -> ops.shift(sum, ops.subst(ops.k, ops.s, t)),
        t -> ops.subst(ops.k, ops.shift(ops.c, ops.s), ops.shift(past, t)));
    add(
        "two substitutions" + of + " commute",
        t -> ops.subst(sum, u, ops.subst(ops.k, ops.s, t)),
        t -> ops.subst(ops.k, ops.subst(ops.c, u, ops.s), ops.subst(past, u, t)));
  }

  /**
   * States the four laws that relate two kinds. For example, a shift of type variables (the inner
   * kind) passes into {@code [x ↦ s]e}, and is applied to both s and e.
   */
  void addMixed(ShiftAndSubstitution inner) {
    Term<?> u = inner.kind.sort().variable("u");
    Map<String, UnaryOperator<Term<?>>> operations =
        ImmutableMap.of(
            "a shift",
            t -> inner.kind.shift(inner.c, t),
            "a substitution",
            t -> inner.kind.subst(inner.c, u, t));
    String ofInner = " of " + inner.kind.sort() + " variables passes ";
    String ofOuter = " of " + ops.kind.sort() + " variables";
    operations.forEach(
        (name, pass) ->
            onTerms(
                name + ofInner + "a shift" + ofOuter,
                t -> pass.apply(ops.shift(ops.k, t)),
                t -> ops.shift(ops.k, pass.apply(t))));
    operations.forEach(
        (name, pass) ->
            add(
                name + ofInner + "a substitution" + ofOuter,
                t -> pass.apply(ops.subst(ops.k, ops.s, t)),
                t -> ops.subst(ops.k, pass.apply(ops.s), pass.apply(t))));
  }

  private Term<?> asTerm(Term<?> term) {
    return term.sort().equals(ops.kind.index) ? ops.bound(term) : term;
  }

  /**
   * States a law twice. The version for a variable goes by induction on the cutoff, and is the only
   * hard case of the version for terms.
   */
  private void add(String name, UnaryOperator<Term<?>> left, UnaryOperator<Term<?>> right) {
    if (!sorts.isEmpty()) {
      Atom law = Connectives.equation(left.apply(ops.n), right.apply(ops.n));
      laws.accept(
          Theorem.theorem(name + ", at a variable").on(Judgments.isTerm(ops.k)).conclude(law),
          Script.cases(ops.n).then(Script.auto()));
      onTerms(name, left, right);
    }
  }

  private void onTerms(String name, UnaryOperator<Term<?>> left, UnaryOperator<Term<?>> right) {
    List<Implication> clauses = new ArrayList<>();
    for (Sort<?> sort : sorts) {
      Term<?> term = sort.variable("t");
      Atom law = Connectives.equation(left.apply(term), right.apply(term));
      clauses.add(new Implication(Judgments.isTerm(term), List.of(), law));
    }
    TheoremBuilder.theorem(name, clauses).ifPresent(theorem -> laws.accept(theorem, Script.auto()));
  }
}

package mdt.core.elaborate.binder;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.rule.Judgments;
import mdt.core.rule.TheoremBuilder;

/**
 * States how shifts and substitutions commute, as in {@code [k ↦ s]↑[k]t = t}. Used as rewrite
 * rules from left to right, the laws bring a term to a normal form. The proof of each law may use
 * the laws before it.
 */
final class CommutationLaws {
  private final Map<Theorem, Script> laws = new LinkedHashMap<>();

  /** Returns the laws in order, each with the script that proves it. */
  Map<Theorem, Script> all() {
    return laws;
  }

  /** Adds the six laws of one kind of variable, for terms of these sorts. */
  void addOwn(ShiftAndSubstitution ops, Set<Sort<?>> sorts) {
    Term<?> u = ops.kind.sort().variable("u");
    Term<?> sum = ops.plus(ops.k, ops.c);
    Term<?> past = ops.next(sum);
    String of = " of " + ops.kind.sort() + " variables";
    add(
        ops,
        sorts,
        "a substitution undoes a shift" + of,
        t ->
            ShiftAndSubstitution.equation(
                ops.subst(ops.k, ops.s, ops.shift(ops.k, t)), asTerm(ops, t)));
    add(
        ops,
        sorts,
        "a variable for itself undoes a shift" + of,
        t ->
            ShiftAndSubstitution.equation(
                ops.subst(ops.k, ops.bound(ops.zero), ops.shift(ops.next(ops.k), t)),
                asTerm(ops, t)));
    add(
        ops,
        sorts,
        "two shifts" + of + " commute",
        t ->
            ShiftAndSubstitution.equation(
                ops.shift(past, ops.shift(ops.k, t)), ops.shift(ops.k, ops.shift(sum, t))));
    add(
        ops,
        sorts,
        "a substitution passes a shift" + of,
        t ->
            ShiftAndSubstitution.equation(
                ops.subst(past, ops.s, ops.shift(ops.k, t)),
                ops.shift(ops.k, ops.subst(sum, ops.s, t))));
    add(
        ops,
        sorts,
        "a shift passes a substitution" + of,
        t ->
            ShiftAndSubstitution.equation(
                ops.shift(sum, ops.subst(ops.k, ops.s, t)),
                ops.subst(ops.k, ops.shift(ops.c, ops.s), ops.shift(past, t))));
    add(
        ops,
        sorts,
        "two substitutions" + of + " commute",
        t ->
            ShiftAndSubstitution.equation(
                ops.subst(sum, u, ops.subst(ops.k, ops.s, t)),
                ops.subst(ops.k, ops.subst(ops.c, u, ops.s), ops.subst(past, u, t))));
  }

  /**
   * Adds the four laws that relate two kinds. For example, a shift of type variables (the inner
   * kind) passes into {@code [x ↦ s]e}, and is applied to both s and e.
   */
  void addMixed(ShiftAndSubstitution inner, ShiftAndSubstitution outer, Set<Sort<?>> sorts) {
    Term<?> u = inner.kind.sort().variable("u");
    Map<String, UnaryOperator<Term<?>>> operations =
        ImmutableMap.of(
            "a shift", t -> inner.kind.shift(inner.c, t),
            "a substitution", t -> inner.kind.subst(inner.c, u, t));
    String ofInner = " of " + inner.kind.sort() + " variables passes ";
    String ofOuter = " of " + outer.kind.sort() + " variables";
    operations.forEach(
        (name, pass) ->
            onTerms(
                sorts,
                name + ofInner + "a shift" + ofOuter,
                t ->
                    ShiftAndSubstitution.equation(
                        pass.apply(outer.shift(outer.k, t)), outer.shift(outer.k, pass.apply(t)))));
    operations.forEach(
        (name, pass) ->
            add(
                outer,
                sorts,
                name + ofInner + "a substitution" + ofOuter,
                t ->
                    ShiftAndSubstitution.equation(
                        pass.apply(outer.subst(outer.k, outer.s, t)),
                        outer.subst(outer.k, pass.apply(outer.s), pass.apply(t)))));
  }

  private static Term<?> asTerm(ShiftAndSubstitution ops, Term<?> term) {
    return term.sort().equals(ops.kind.index) ? ops.bound(term) : term;
  }

  /**
   * Adds a law twice. The version for a variable goes by induction on the cutoff, and is the only
   * hard case of the version for terms.
   */
  private void add(
      ShiftAndSubstitution ops, Set<Sort<?>> sorts, String name, Function<Term<?>, Atom> law) {
    if (sorts.isEmpty()) {
      return;
    }
    laws.put(
        Theorem.theorem(name + ", at a variable")
            .on(Judgments.isTerm(ops.k))
            .conclude(law.apply(ops.n)),
        Script.cases(ops.n).then(Script.auto()));
    onTerms(sorts, name, law);
  }

  private void onTerms(Set<Sort<?>> sorts, String name, Function<Term<?>, Atom> law) {
    Map<Atom, TheoremBuilder.Claim> claims = new LinkedHashMap<>();
    for (Sort<?> sort : sorts) {
      Term<?> term = sort.variable("t");
      claims.put(Judgments.isTerm(term), new TheoremBuilder.Claim(List.of(), law.apply(term)));
    }
    TheoremBuilder.theorem(name, claims).ifPresent(theorem -> laws.put(theorem, Script.auto()));
  }
}

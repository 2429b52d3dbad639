package mdt.core.elaborate.binder;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.rule.TheoremBuilder;

/**
 * States how shifts and substitutions commute. Read from left to right, the laws bring a term to a
 * normal form. Each may rest on those before it.
 */
final class Laws {
  /** A law, with the script that proves it. */
  record Law(Theorem theorem, Script script) {}

  private final List<Law> laws = new ArrayList<>();

  List<Law> all() {
    return laws;
  }

  /** Adds the laws of one kind, in these sorts and in all that they are made of. */
  void addOwn(Folds f, Set<Sort<?>> sorts) {
    Term<?> u = f.kind.sort().variable("u");
    Term<?> sum = f.plus(f.k, f.c);
    Term<?> past = f.next(sum);
    String of = " of " + f.kind.sort() + " variables";
    add(
        f,
        sorts,
        "a substitution undoes a shift" + of,
        t -> Folds.equation(f.subst(f.k, f.s, f.shift(f.k, t)), asTerm(f, t)));
    add(
        f,
        sorts,
        "a variable for itself undoes a shift" + of,
        t -> Folds.equation(f.subst(f.k, f.bound(f.zero), f.shift(f.next(f.k), t)), asTerm(f, t)));
    add(
        f,
        sorts,
        "two shifts" + of + " commute",
        t -> Folds.equation(f.shift(past, f.shift(f.k, t)), f.shift(f.k, f.shift(sum, t))));
    add(
        f,
        sorts,
        "a substitution passes a shift" + of,
        t ->
            Folds.equation(
                f.subst(past, f.s, f.shift(f.k, t)), f.shift(f.k, f.subst(sum, f.s, t))));
    add(
        f,
        sorts,
        "a shift passes a substitution" + of,
        t ->
            Folds.equation(
                f.shift(sum, f.subst(f.k, f.s, t)),
                f.subst(f.k, f.shift(f.c, f.s), f.shift(past, t))));
    add(
        f,
        sorts,
        "two substitutions" + of + " commute",
        t ->
            Folds.equation(
                f.subst(sum, u, f.subst(f.k, f.s, t)),
                f.subst(f.k, f.subst(f.c, u, f.s), f.subst(past, u, t))));
  }

  /** Adds the laws by which one kind passes into another, whose replacements can hold it. */
  void addCrossing(Folds inner, Folds outer, Set<Sort<?>> sorts) {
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
                    Folds.equation(
                        pass.apply(outer.shift(outer.k, t)), outer.shift(outer.k, pass.apply(t)))));
    operations.forEach(
        (name, pass) ->
            add(
                outer,
                sorts,
                name + ofInner + "a substitution" + ofOuter,
                t ->
                    Folds.equation(
                        pass.apply(outer.subst(outer.k, outer.s, t)),
                        outer.subst(outer.k, pass.apply(outer.s), pass.apply(t)))));
  }

  private static Term<?> asTerm(Folds f, Term<?> term) {
    return term.sort().equals(f.kind.index) ? f.bound(term) : term;
  }

  /**
   * The law at a variable goes by induction on the cutoff, and is the hard case of that on terms.
   */
  private void add(Folds f, Set<Sort<?>> sorts, String name, Function<Term<?>, Atom> law) {
    if (sorts.isEmpty()) {
      return;
    }
    laws.add(
        new Law(
            Theorem.theorem(name + ", at a variable").on(isOne(f.k)).conclude(law.apply(f.n)),
            Script.cases(f.n).then(Script.auto())));
    onTerms(sorts, name, law);
  }

  private void onTerms(Set<Sort<?>> sorts, String name, Function<Term<?>, Atom> law) {
    Map<Atom, TheoremBuilder.Claim> claims = new LinkedHashMap<>();
    for (Sort<?> sort : sorts) {
      Term<?> term = sort.variable("t");
      claims.put(isOne(term), new TheoremBuilder.Claim(List.of(), law.apply(term)));
    }
    TheoremBuilder.theorem(name, claims)
        .ifPresent(theorem -> laws.add(new Law(theorem, Script.auto())));
  }

  private static Atom isOne(Term<?> term) {
    return new Atom(Judgment.isA(term.sort()), List.of(term));
  }
}

package mdt.core.elaborate.binder;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Term;
import mdt.core.rule.Judgments;
import mdt.core.rule.TheoremBuilder;
import mdt.core.term.scope.VariableKind;

/** States that the judgments on which typing rests still hold after a shift or a substitution. */
final class Closure {
  private Closure() {}

  /** Returns the lemma for variables that have no context: every position is changed alike. */
  static Optional<Theorem> underShift(Folds f, Collection<Judgment> judgments) {
    return of(
        "typing survives a shift of " + f.kind.sort() + " variables",
        f.kind,
        judgments,
        term -> f.kind.shift(f.c, term),
        Optional.empty());
  }

  /** Leaves out the judgments that hold of variables only. */
  static List<Judgment> substitutable(VariableKind kind, Collection<Judgment> judgments) {
    return judgments.stream().filter(one -> !VariableJudgments.of(kind).contains(one)).toList();
  }

  static Optional<Theorem> underSubstitution(Folds f, Collection<Judgment> judgments) {
    return of(
        "typing survives a substitution for " + f.kind.sort() + " variables",
        f.kind,
        substitutable(f.kind, judgments),
        term -> f.kind.subst(f.c, f.s, term),
        Optional.empty());
  }

  /**
   * Returns the lemma that each judgment holds after an operation on its terms, and a change of its
   * context.
   */
  static Optional<Theorem> of(
      String name,
      VariableKind kind,
      Collection<Judgment> judgments,
      UnaryOperator<Term<?>> operation,
      Optional<BiFunction<Term<?>, Term<?>, Atom>> change) {
    Map<Atom, TheoremBuilder.Claim> claims = new LinkedHashMap<>();
    for (Judgment judgment : judgments) {
      Atom before = Judgments.general(judgment);
      List<Term<?>> after = new ArrayList<>(Lists.transform(before.arguments(), operation::apply));
      List<Atom> hypotheses = new ArrayList<>();
      int context = kind.context(judgment);
      if (context >= 0 && change.isPresent()) {
        after.set(context, before.argument(context).sort().variable("Γ'"));
        hypotheses.add(change.get().apply(before.argument(context), after.get(context)));
      }
      if (!after.equals(before.arguments())) {
        claims.put(before, new TheoremBuilder.Claim(hypotheses, new Atom(judgment, after)));
      }
    }
    return TheoremBuilder.theorem(name, claims);
  }
}

package mdt.core.elaborate.binder;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Term;
import mdt.core.rule.Implication;
import mdt.core.rule.Judgments;
import mdt.core.rule.TheoremBuilder;
import mdt.core.term.scope.VariableKind;

/**
 * States that typing is closed under shifting and substitution: if {@code Γ ⊢ e : T}, then {@code
 * ↑Γ ⊢ ↑e : ↑T}. Each lemma has a clause for every judgment that typing rests on, since they are
 * proved by mutual induction.
 */
final class ClosureLemmas {
  private ClosureLemmas() {}

  /**
   * Returns the lemma for variables that no context lists, such as type variables. Every position
   * of the judgment is shifted.
   */
  static Optional<Theorem> underShift(ShiftAndSubstitution ops, Collection<Judgment> judgments) {
    return of(
        "typing survives a shift of " + ops.kind.sort() + " variables",
        ops.kind,
        judgments,
        term -> ops.kind.shift(ops.c, term),
        Optional.empty());
  }

  /** Leaves out judgments such as {@code X is a variable}, which no substitution preserves. */
  static List<Judgment> substitutable(VariableKind kind, Collection<Judgment> judgments) {
    return judgments.stream().filter(one -> !VariableJudgments.of(kind).contains(one)).toList();
  }

  static Optional<Theorem> underSubstitution(
      ShiftAndSubstitution ops, Collection<Judgment> judgments) {
    return of(
        "typing survives a substitution for " + ops.kind.sort() + " variables",
        ops.kind,
        substitutable(ops.kind, judgments),
        term -> ops.kind.subst(ops.c, ops.s, term),
        Optional.empty());
  }

  /**
   * Returns the lemma that each judgment still holds after an operation on all its terms.
   *
   * @param change relates the old context to the new. Without it, the context gets the operation
   *     too.
   */
  static Optional<Theorem> of(
      String name,
      VariableKind kind,
      Collection<Judgment> judgments,
      UnaryOperator<Term<?>> operation,
      Optional<BiFunction<Term<?>, Term<?>, Atom>> change) {
    List<Implication> clauses = new ArrayList<>();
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
        clauses.add(new Implication(before, hypotheses, new Atom(judgment, after)));
      }
    }
    return TheoremBuilder.theorem(name, clauses);
  }
}

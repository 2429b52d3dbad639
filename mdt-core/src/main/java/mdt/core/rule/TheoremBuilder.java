package mdt.core.rule;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;

/** Builds a theorem whose number of clauses is known only at run time. */
public final class TheoremBuilder {
  private TheoremBuilder() {}

  /** Returns the theorem with these clauses, unless there is none. */
  public static Optional<Theorem> theorem(String name, List<Implication> clauses) {
    Theorem theorem = null;
    for (Implication clause : clauses) {
      Atom subject = clause.subject();
      theorem =
          (theorem == null ? Theorem.theorem(name).on(subject) : theorem.on(subject))
              .given(clause.hypotheses().toArray(new Atom[0]))
              .conclude(clause.conclusion());
    }
    return Optional.ofNullable(theorem);
  }

  /** Returns a theorem with the same name and assumptions, and a new conclusion for each clause. */
  public static Theorem withConclusions(Theorem theorem, Function<Clause, Formula> conclusion) {
    return of(theorem.name(), theorem.clauses(), conclusion);
  }

  /** Returns a theorem with these clauses, of which there is at least one. */
  public static Theorem of(String name, List<Clause> clauses) {
    return of(name, clauses, Clause::conclusion);
  }

  private static Theorem of(
      String name, List<Clause> clauses, Function<Clause, Formula> conclusion) {
    List<Implication> changed =
        Lists.transform(
            clauses,
            one -> new Implication(one.subject(), one.hypotheses(), conclusion.apply(one)));
    return theorem(name, changed).orElseThrow();
  }
}

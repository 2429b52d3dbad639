package mdt.core.rule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;

/** Builds a theorem whose number of clauses is known only at run time. */
public final class TheoremBuilder {
  /** What one clause says besides its subject. */
  public record Claim(List<Atom> hypotheses, Formula conclusion) {}

  private TheoremBuilder() {}

  /** Returns the theorem with a clause for each subject, unless there is none. */
  public static Optional<Theorem> theorem(String name, Map<Atom, Claim> claims) {
    Theorem theorem = null;
    for (Map.Entry<Atom, Claim> clause : claims.entrySet()) {
      theorem =
          (theorem == null
                  ? Theorem.theorem(name).on(clause.getKey())
                  : theorem.on(clause.getKey()))
              .given(clause.getValue().hypotheses().toArray(new Atom[0]))
              .conclude(clause.getValue().conclusion());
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
    Map<Atom, Claim> claims = new LinkedHashMap<>();
    clauses.forEach(
        clause ->
            claims.put(clause.subject(), new Claim(clause.hypotheses(), conclusion.apply(clause))));
    return theorem(name, claims).orElseThrow();
  }
}

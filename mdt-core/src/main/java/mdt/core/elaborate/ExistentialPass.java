package mdt.core.elaborate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Var;
import mdt.core.rule.TheoremBuilder;

/**
 * Renames each existential that shares its name with another metavariable of its clause. The later
 * passes can then know a metavariable by its name.
 */
public final class ExistentialPass {
  private ExistentialPass() {}

  /** Returns the parts with their theorems renamed, or the same list if none needs it. */
  public static List<Part> apart(List<Part> parts) {
    boolean clash =
        parts.stream()
            .flatMap(part -> part.statements().stream())
            .flatMap(statement -> statement.theorem().clauses().stream())
            .anyMatch(clause -> clashes(clause.conclusion(), new HashSet<>(clause.variables())));
    return clash
        ? parts.stream()
            .map(part -> part.translated(new TheoremTranslation(ExistentialPass::apart)))
            .toList()
        : parts;
  }

  private static boolean clashes(Formula formula, Set<Var<?>> bound) {
    if (formula instanceof Formula.Exists exists) {
      return !bound.add(exists.variable()) || clashes(exists.body(), bound);
    }
    List<Formula> parts =
        formula instanceof Formula.And and
            ? and.parts()
            : formula instanceof Formula.Or or ? or.parts() : List.of();
    return parts.stream().anyMatch(part -> clashes(part, bound));
  }

  /** Returns a theorem that says the same. */
  public static Theorem apart(Theorem theorem) {
    Map<Atom, TheoremBuilder.Claim> claims = new LinkedHashMap<>();
    for (Clause clause : theorem.clauses()) {
      claims.put(clause.subject(), new TheoremBuilder.Claim(clause.hypotheses(), apart(clause)));
    }
    return TheoremBuilder.theorem(theorem.name(), claims).orElseThrow();
  }

  private static Formula apart(Clause clause) {
    Set<Var<?>> all = new HashSet<>();
    clause.conclusion().atoms().forEach(atom -> atom.forEachVariable(all::add));
    return apart(clause.conclusion(), new HashSet<>(clause.variables()), all);
  }

  private static Formula apart(Formula formula, Set<Var<?>> bound, Set<Var<?>> all) {
    if (formula instanceof Formula.Exists exists) {
      Var<?> fresh = exists.variable();
      if (!bound.add(fresh)) {
        while (all.contains(fresh) || bound.contains(fresh)) {
          fresh = fresh.sort().variable(fresh.name() + "'");
        }
        bound.add(fresh);
      }
      return Formula.exists(fresh, apart(exists.open(fresh), bound, all));
    }
    if (formula instanceof Formula.And and) {
      return new Formula.And(and.parts().stream().map(part -> apart(part, bound, all)).toList());
    }
    return formula instanceof Formula.Or or
        ? new Formula.Or(or.parts().stream().map(part -> apart(part, bound, all)).toList())
        : formula;
  }
}

package mdt.core.elaborate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.syntax.Var;
import mdt.core.rule.Connectives;
import mdt.core.rule.Mentions;
import mdt.core.rule.TheoremBuilder;

/**
 * Renames each existential that shares its name with another metavariable of its clause. The later
 * passes can then know a metavariable by its name.
 */
public final class ExistentialPass implements Pass {
  private final Draft draft;

  /** Renames the existentials in the theorems of some parts. */
  public ExistentialPass(List<Part> given) {
    draft = new Draft(given);
    if (Mentions.statements(given)
        .flatMap(statement -> statement.theorem().clauses().stream())
        .anyMatch(clause -> clashes(clause.conclusion(), new HashSet<>(clause.variables())))) {
      draft.replaceAll(part -> part.translated(new TheoremTranslation(this::theorem)));
    }
  }

  private static boolean clashes(Formula formula, Set<Var<?>> bound) {
    return Connectives.bound(formula).filter(variable -> !bound.add(variable)).isPresent()
        || Connectives.parts(formula).stream().anyMatch(part -> clashes(part, bound));
  }

  @Override
  public Draft result() {
    return draft;
  }

  @Override
  public Theorem theorem(Theorem given) {
    return TheoremBuilder.withConclusions(
        given,
        clause -> {
          Set<Var<?>> all = new HashSet<>();
          clause.conclusion().atoms().forEach(atom -> atom.forEachVariable(all::add));
          return apart(clause.conclusion(), new HashSet<>(clause.variables()), all);
        });
  }

  private static Formula apart(Formula formula, Set<Var<?>> bound, Set<Var<?>> all) {
    return formula.match(
        atom -> atom,
        and -> new Formula.And(and.parts().stream().map(part -> apart(part, bound, all)).toList()),
        or -> new Formula.Or(or.parts().stream().map(part -> apart(part, bound, all)).toList()),
        exists -> {
          Var<?> fresh = exists.variable();
          if (bound.contains(fresh)) {
            while (all.contains(fresh) || bound.contains(fresh)) {
              fresh = fresh.sort().variable(fresh.name() + "'");
            }
          }
          bound.add(fresh);
          return Formula.exists(fresh, apart(exists.open(fresh), bound, all));
        });
  }
}

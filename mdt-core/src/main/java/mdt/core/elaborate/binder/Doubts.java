package mdt.core.elaborate.binder;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Scopes;

/** Finds where the scope of a variable is narrower than a reader of one rule or clause expects. */
final class Doubts {
  private final Scopes scopes;
  private final List<Atom> atoms;
  private final boolean rule;
  private final Predicate<Relation> isModed;
  private final MetavariableScopes homes;

  private Doubts(Scopes scopes, List<Atom> atoms, boolean rule, Predicate<Relation> isModed) {
    this.scopes = scopes;
    this.atoms = atoms;
    this.rule = rule;
    this.isModed = isModed;
    homes = new MetavariableScopes(scopes, atoms);
  }

  /** Returns the doubts about a rule. Each goes on from its name. */
  static Stream<String> of(Scopes scopes, Rule rule, Predicate<Relation> isModed) {
    Doubts doubts = new Doubts(scopes, Schemes.atoms(scopes, rule), /* rule= */ true, isModed);
    return Stream.of(
            doubts.openings(List.of(rule.conclusion()), name -> true),
            doubts.openings(rule.premises(), name -> !doubts.homes.isBinder(name)),
            doubts.narrowed())
        .flatMap(Function.identity())
        .distinct();
  }

  /** Returns the doubts about a clause. */
  static Stream<String> of(Scopes scopes, Clause clause, Predicate<Relation> isModed) {
    Doubts doubts = new Doubts(scopes, Schemes.atoms(clause), /* rule= */ false, isModed);
    return Stream.concat(
        doubts.openings(doubts.atoms, name -> !doubts.homes.isBinder(name)), doubts.narrowed());
  }

  private Stream<String> openings(List<Atom> among, Predicate<Term<?>> isIdle) {
    return among.stream()
        .filter(Subterms::hasCall)
        .flatMap(atom -> Subterms.distinct(atom.arguments()).stream())
        .filter(scopes::isOpening)
        .map(opening -> ((Node<?>) opening).argument(1))
        .filter(isIdle)
        .map(
            name ->
                "adds %s to a context to no effect: a context does not list such variables, so it is read without %1$s"
                    .formatted(name));
  }

  private Stream<String> narrowed() {
    List<String> found = new ArrayList<>();
    Set<Var<?>> metavariables = new LinkedHashSet<>();
    atoms.forEach(atom -> atom.forEachVariable(metavariables::add));
    if (rule) {
      metavariables.removeAll(homes.takenOut().keySet());
    }
    for (Term<?> name : homes.bindersOfTerms()) {
      boolean vacuous =
          metavariables.stream().noneMatch(one -> homes.of(one).contains(name))
              && homes.variables().stream()
                  .noneMatch(variable -> ((Node<?>) variable).argument(0).equals(name));
      for (Var<?> one : metavariables) {
        int at = homes.kind(name).occursIn(one.sort()) ? cutOff(one, name, vacuous) : -1;
        if (at >= 0) {
          found.add(
              ("holds only where %s does not mention %s, since %1$s also occurs in %s, outside the scope of %2$s."
                      + " If it may mention %2$s, %s")
                  .formatted(
                      one,
                      name,
                      rule ? "premise " + at : "a judgment",
                      rule
                          ? "end that premise's context in %s, or put first a premise that is in its scope"
                              .formatted(name)
                          : "end that judgment's context in %s, or have the binder in the `on` line"
                              .formatted(name)));
        }
      }
    }
    return found.stream();
  }

  /**
   * Returns the atom that alone keeps a metavariable from mentioning a variable, where a reader
   * would not see it as a condition of freshness. Otherwise it returns -1.
   */
  private int cutOff(Var<?> metavariable, Term<?> name, boolean vacuous) {
    boolean inside = false;
    int first = -1;
    boolean guessed = false;
    for (int i = 0; i < atoms.size(); i++) {
      List<MetavariableScopes.Occurrence> all = homes.occurrences(i);
      for (MetavariableScopes.Occurrence one : all) {
        if (!one.term().equals(metavariable)) {
          continue;
        }
        Relation relation = atoms.get(i).relation();
        if (one.scope().contains(name)
            || (homes.ambient(i).contains(name) && !one.hidden().contains(name))) {
          inside = true;
        } else if ((rule && i == 0)
            || one.hidden().contains(name)
            || homes.kind(name).context(relation) >= 0
            || all.stream().anyMatch(other -> other.scope().contains(name))
            // Such an output mentions only what the inputs do.
            || (first < 0 && !one.input() && isModed.test(relation))) {
          return -1;
        } else if (first < 0) {
          first = i;
          guessed = rule && one.input() && !inside;
        }
      }
    }
    return inside && (vacuous || guessed) ? first : -1;
  }
}

package mdt.core.internal.entity;

import java.util.List;
import java.util.Optional;
import mdt.api.define.Part;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** States what makes it sound for an inherited entity to grow. */
final class Growth {
  private final Entity<?> entity;
  private final Judgment order;
  private final Var<?> smaller;
  private final Var<?> larger;

  Growth(Entity<?> entity, Judgment order) {
    this.entity = entity;
    this.order = order;
    this.smaller = entity.sort().variable(entity.name());
    this.larger = entity.sort().variable(entity.name() + "'");
  }

  private Atom grows(Term<?> from, Term<?> to) {
    return new Atom(order, List.of(from, to));
  }

  /**
   * Returns the lemma that each judgment that carries it, but for the steps, still holds when it
   * grows.
   */
  Optional<Theorem> survival(List<Part> parts, Spread spread) {
    Optional<Theorem> lemma = Optional.empty();
    for (Part part : parts) {
      for (Judgment judgment : part.judgments().keySet()) {
        Atom general = new Variables(List.of(grows(smaller, larger))).general(judgment);
        if (spread.carries(general, entity) && !spread.isStep(general)) {
          Atom subject = general.with(entity, List.of(smaller));
          lemma =
              Optional.of(
                  lemma
                      .map(earlier -> earlier.on(subject))
                      .orElseGet(
                          () ->
                              Theorem.theorem("typing survives the growth of " + entity)
                                  .on(subject))
                      .given(grows(smaller, larger))
                      .conclude(general.with(entity, List.of(larger))));
        }
      }
    }
    return lemma;
  }

  /** Returns the lemma that it may stay as it is, unless a rule says so outright. */
  Optional<Theorem> reflexivity(List<Part> parts) {
    boolean stated =
        parts.stream()
            .flatMap(part -> part.rules().stream())
            .anyMatch(
                rule ->
                    rule.judgment().equals(order)
                        && rule.premises().isEmpty()
                        && rule.conclusion().argument(0) instanceof Var
                        && rule.conclusion().argument(0).equals(rule.conclusion().argument(1)));
    return stated || entity.sort().isLiteral()
        ? Optional.empty()
        : Optional.of(
            Theorem.theorem(entity + " need not grow")
                .on(new Atom(Judgment.isA(entity.sort()), List.of(smaller)))
                .conclude(grows(smaller, smaller)));
  }

  /** Returns the lemma that growing twice is growing. */
  Theorem transitivity() {
    Var<?> largest = entity.sort().variable(entity.name() + "''");
    return Theorem.theorem("the growth of " + entity + " is transitive")
        .on(grows(smaller, larger))
        .given(grows(larger, largest))
        .conclude(grows(smaller, largest));
  }

  /** Tells whether a lemma is about the order, and so may help to show survival. */
  boolean concerns(Theorem lemma) {
    return lemma.clauses().stream()
        .allMatch(
            clause ->
                clause.judgment().equals(order)
                    || clause.hypotheses().stream()
                        .anyMatch(atom -> atom.relation().equals(order)));
  }
}

package mdt.core.elaborate.entity;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.ArrayList;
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
  final Entity<?> entity;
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
   * Returns the lemma that each judgment, but for the steps, still holds when all that it carries
   * of these has grown.
   */
  static Optional<Theorem> survival(List<Growth> all, List<Part> parts, Spread spread) {
    Theorem.Start start =
        Theorem.theorem(
            "typing survives the growth of "
                + Joiner.on(" and ").join(Lists.transform(all, one -> one.entity)));
    Theorem lemma = null;
    for (Judgment judgment :
        parts.stream().flatMap(part -> part.judgments().keySet().stream()).toList()) {
      Atom before = new Variables(Lists.transform(all, Growth::grown)).general(judgment);
      Atom after = before;
      List<Atom> grown = new ArrayList<>();
      for (Growth one : all) {
        if (spread.carries(before, one.entity) && !spread.isStep(before)) {
          before = before.with(one.entity, List.of(one.smaller));
          after = after.with(one.entity, List.of(one.larger));
          grown.add(one.grown());
        }
      }
      if (!grown.isEmpty()) {
        lemma =
            (lemma == null ? start.on(before) : lemma.on(before))
                .given(grown.toArray(new Atom[0]))
                .conclude(after);
      }
    }
    return Optional.ofNullable(lemma);
  }

  private Atom grown() {
    return grows(smaller, larger);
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
        .on(grown())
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

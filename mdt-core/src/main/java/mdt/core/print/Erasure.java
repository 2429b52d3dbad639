package mdt.core.print;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mdt.api.annotation.Internal;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.rule.Connectives;
import mdt.core.rule.Mentions;

/** Leaves some entities out of formulas: their mentions, their invariants and their growth. */
@Internal
public final class Erasure {
  private static final Formula NOTHING = Formula.and();

  private final Language language;
  private final Set<Entity<?>> kept;

  /** Keeps these entities, and those that an invariant relates to them. */
  public Erasure(Language language, Collection<Entity<?>> wanted) {
    this.language = language;
    this.kept = new HashSet<>(wanted);
    for (Part part : language.parts()) {
      for (Invariant invariant : part.invariants()) {
        if (!Collections.disjoint(invariant.subjects().keySet(), wanted)) {
          kept.addAll(invariant.subjects().keySet());
        }
      }
    }
  }

  /** Keeps the entities that the authors of some rules mentioned. */
  public static Erasure asIn(Language language, Collection<Rule> rules) {
    Set<Entity<?>> mentioned = new HashSet<>();
    for (Rule rule : language.entities().isEmpty() ? List.<Rule>of() : rules) {
      mentioned.addAll(Mentions.entities(language.written(rule)));
    }
    return new Erasure(language, mentioned);
  }

  /**
   * Leaves out each entity of which a formula shows only that it is as it was at first, or that
   * nothing is emitted.
   */
  public static Formula quiet(Language language, Formula formula) {
    Set<Entity<?>> eventful = new HashSet<>();
    for (EntityDeclaration declared : language.entities()) {
      Entity<?> entity = declared.entity();
      Term<?> usual =
          entity instanceof Entity.Emitted<?> emitted
              ? emitted.none().apply()
              : declared.initial().orElseThrow();
      for (Atom atom : formula.atoms()) {
        int position = language.subjects(atom).indexOf(entity);
        if (Stream.concat(
                atom.mention(entity).stream(),
                position < 0 ? Stream.empty() : Stream.of(atom.argument(position)))
            .anyMatch(term -> !(term instanceof Var) && !term.equals(usual))) {
          eventful.add(entity);
        }
      }
    }
    return language.entities().isEmpty()
        ? formula
        : new Erasure(language, eventful).of(formula).orElse(formula);
  }

  /** Returns the entities that it leaves out. */
  public List<Entity<?>> dropped() {
    return language.entities().stream()
        .<Entity<?>>map(EntityDeclaration::entity)
        .filter(entity -> !kept.contains(entity))
        .toList();
  }

  /** Returns what is left of an atom, if anything. */
  public Optional<Atom> of(Atom atom) {
    List<Entity<?>> subjects = language.subjects(atom);
    if (!subjects.isEmpty() && Collections.disjoint(subjects, kept)) {
      return Optional.empty();
    }
    Atom rest = atom;
    for (Entity<?> entity : atom.entities()) {
      rest = kept.contains(entity) ? rest : rest.without(entity);
    }
    return Optional.of(rest);
  }

  /** Returns what is left of a formula, if anything. */
  public Optional<Formula> of(Formula formula) {
    if (formula instanceof Formula.Exists exists) {
      return of(exists.body())
          .map(
              body ->
                  !mentions(body, exists.variable()) && mentions(exists.body(), exists.variable())
                      ? body
                      : Formula.exists(exists.variable(), body));
    }
    if (formula instanceof Formula.And and) {
      List<Formula> parts = and.parts().stream().flatMap(part -> of(part).stream()).toList();
      return parts.size() == and.parts().size()
          ? Optional.of(new Formula.And(parts))
          : parts.isEmpty() ? Optional.empty() : Optional.of(Connectives.all(parts));
    }
    if (formula instanceof Formula.Or or) {
      return Optional.of(
          new Formula.Or(or.parts().stream().map(part -> of(part).orElse(NOTHING)).toList()));
    }
    return of((Atom) formula).map(atom -> atom);
  }

  private static boolean mentions(Formula formula, Var<?> variable) {
    List<Var<?>> free = new ArrayList<>();
    formula.forEachVariable(free::add);
    return free.contains(variable);
  }
}

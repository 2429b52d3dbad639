package mdt.core.internal.entity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.define.Definition;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.FiniteMap;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Relation;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a language with their entities written out, and with the rules and lemmas that those
 * bring.
 */
public final class Elaboration {
  private final List<Part> written;
  private final List<Part> parts;
  private final Inventory inventory;
  private final List<InvariantJudgment> invariants = new ArrayList<>();
  private final Map<Object, Integer> homes = new HashMap<>();
  private @Nullable Lifter lifter;

  /**
   * Elaborates parts whose other references are checked. After a complaint, the result is of no
   * use.
   */
  public Elaboration(List<Part> written, Complaints complaints) {
    this.written = written;
    this.parts = new ArrayList<>(written);
    this.inventory = new Inventory(written);
    if (inventory.all().isEmpty() || !all(part -> inventory.check(part, complaints))) {
      return;
    }
    for (int i = 0; i < written.size(); i++) {
      int home = i;
      written.get(i).entities().forEach(one -> homes.put(one.entity(), home));
      written.get(i).invariants().forEach(one -> homes.put(one, home));
      written.get(i).maps().forEach(one -> homes.put(one.sort(), home));
    }
    written.forEach(part -> part.invariants().forEach(this::declare));
    Spread spread = new Spread(parts, inventory);
    if (all(part -> Misuse.check(part, spread, complaints))) {
      List<Statement> aboutRuns =
          written.stream()
              .flatMap(part -> part.statements().stream())
              .filter(statement -> statement.kind() != Statement.Kind.CONJECTURE)
              .filter(
                  statement ->
                      statement.theorem().clauses().stream()
                          .anyMatch(clause -> ClauseLifting.assumesInvariants(clause, spread)))
              .toList();
      generate(spread, aboutRuns);
      Lifter translation = new Lifter(inventory, spread, invariants, aboutRuns);
      parts.replaceAll(part -> part.translated(translation));
      lifter = translation;
    }
  }

  private boolean all(Predicate<Part> check) {
    boolean all = true;
    for (Part part : written) {
      all &= check.test(part);
    }
    return all;
  }

  /** Returns the plain parts. They are the written ones if there is nothing to elaborate. */
  public List<Part> parts() {
    return lifter == null ? written : List.copyOf(parts);
  }

  /** Returns the entities, in the order of their names. */
  public List<EntityDeclaration> entities() {
    return inventory.all();
  }

  private void derive(Object source, Consumer<Definition> declarations) {
    int home = Objects.requireNonNull(homes.get(source));
    parts.set(home, parts.get(home).deriving(source, declarations));
  }

  private void declare(Invariant invariant) {
    Entity<?> first = invariant.subjects().keySet().iterator().next();
    long earlier = invariants.stream().filter(one -> one.entities.get(0).equals(first)).count();
    InvariantJudgment judgment =
        new InvariantJudgment(
            invariant, first + (earlier == 0 ? "" : "_" + (earlier + 1)), inventory);
    invariants.add(judgment);
    derive(invariant, judgment::declare);
  }

  /** The lemmas serve the theorems about runs, so a language that has none gets none. */
  private void generate(Spread spread, List<Statement> aboutRuns) {
    Theorem[] users = aboutRuns.stream().map(Statement::theorem).toArray(Theorem[]::new);
    BiConsumer<Definition, Theorem> state =
        (feature, lemma) -> {
          if (users.length > 0) {
            feature.lemma(lemma, users);
          }
        };
    Set<Relation> asked =
        written.stream()
            .flatMap(part -> part.rules().stream().filter(rule -> !part.isDerived(rule)))
            .flatMap(rule -> rule.premises().stream())
            .map(Atom::relation)
            .collect(Collectors.toSet());
    Set<Theorem> stated = new HashSet<>();
    for (EntityDeclaration declared : inventory.all()) {
      inventory
          .map(declared.entity())
          .filter(unused -> declared.entity() instanceof Entity.Threaded)
          .ifPresent(
              map ->
                  derive(
                      map.sort(),
                      feature ->
                          Stream.concat(
                                  MapLemmas.totality(map).stream(),
                                  MapLemmas.decisions(map, asked).stream())
                              .filter(stated::add)
                              .forEach(lemma -> state.accept(feature, lemma))));
    }
    for (EntityDeclaration declared : inventory.all()) {
      if (declared.entity() instanceof Entity.Emitted<?> emitted) {
        derive(
            emitted,
            feature ->
                Emissions.declare(feature, emitted, declared.aborts(), spread.gathers(emitted)));
        if (spread.gathers(emitted)) {
          derive(emitted, feature -> state.accept(feature, Emissions.totality(emitted)));
        }
      }
    }
    if (users.length > 0) {
      growth(spread, users, spread.chainsSteps(aboutRuns));
    }
    for (InvariantJudgment invariant : invariants) {
      derive(
          invariant.source,
          feature -> {
            invariant
                .emitted()
                .ifPresentOrElse(
                    emitted -> {
                      if (spread.gathers(emitted)) {
                        state.accept(feature, invariant.declareJoining(feature, emitted));
                      }
                    },
                    () -> invariant.stateInitially(feature, spread));
            if (invariant.source.isAtEachKey()) {
              MapLemmas.of(invariant).forEach(lemma -> state.accept(feature, lemma));
            }
          });
    }
  }

  private void growth(Spread spread, Theorem[] users, boolean chained) {
    List<Growth> all =
        inventory.all().stream()
            .flatMap(one -> one.growth().map(order -> new Growth(one.entity(), order)).stream())
            .toList();
    Script helped =
        Script.using(
            written.stream()
                .flatMap(part -> part.statements().stream())
                .filter(statement -> statement.kind() == Statement.Kind.LEMMA)
                .map(Statement::theorem)
                .filter(lemma -> all.stream().anyMatch(one -> one.concerns(lemma)))
                .toArray(Theorem[]::new));
    Optional<Theorem> survival =
        all.isEmpty() ? Optional.empty() : Growth.survival(all, parts, spread);
    Set<Sort<?>> maps = new HashSet<>();
    for (Growth one : all) {
      Optional<FiniteMap<?, ?, ?>> map = inventory.map(one.entity);
      derive(
          one.entity,
          feature -> {
            one.reflexivity(written).ifPresent(lemma -> feature.lemma(lemma, helped, users));
            if (chained || map.isPresent()) {
              feature.lemma(one.transitivity(), helped, users);
            }
            if (map.isPresent() && maps.add(map.get().sort())) {
              feature.lemma(
                  MapLemmas.growth(map.get()),
                  Stream.concat(survival.stream(), Stream.of(users)).toArray(Theorem[]::new));
            }
          });
    }
    survival.ifPresent(
        lemma -> derive(all.get(0).entity, feature -> feature.lemma(lemma, helped, users)));
  }

  /** Returns a theorem as the plain language states it. */
  public Theorem theorem(Theorem asWritten) {
    return lifter == null ? asWritten : lifter.theorem(asWritten);
  }

  /** States each invariant of what is not emitted, of the given values. */
  public List<Atom> invariants(Function<Entity<?>, Term<?>> values) {
    List<Atom> atoms = new ArrayList<>();
    for (InvariantJudgment invariant : invariants) {
      if (invariant.emitted().isEmpty()) {
        Atom atom = invariant.of(values);
        for (Entity<?> entity :
            Objects.requireNonNull(lifter).judgment(invariant.judgment).entities()) {
          atom = atom.with(entity, List.of(values.apply(entity)));
        }
        atoms.add(atom);
      }
    }
    return atoms;
  }

  /** Returns the entities that an atom is about, if its judgment is one that they brought. */
  public List<Entity<?>> about(Atom atom) {
    Relation relation = atom.base().relation();
    List<Entity<?>> entities = new ArrayList<>();
    invariants.stream()
        .filter(one -> one.judgment.equals(relation))
        .forEach(one -> entities.addAll(one.entities));
    inventory.all().stream()
        .filter(one -> one.growth().filter(relation::equals).isPresent())
        .forEach(one -> entities.add(one.entity()));
    return entities;
  }
}

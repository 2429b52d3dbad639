package mdt.core.elaborate.entity;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.FiniteMap;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Clause;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Entity;
import mdt.api.rule.Relation;
import mdt.api.syntax.Sort;
import mdt.core.elaborate.Draft;
import mdt.core.rule.Mentions;
import mdt.core.rule.Provenance;

/** Declares the lists, lemmas and theorems that the entities of a language call for. */
final class EntityLemmas {
  /**
   * The statements about the runs of well-typed programs. The lemmas serve only these statements,
   * so if there is none, no lemma is generated.
   */
  final List<Statement> aboutRuns;

  private final List<Part> written;
  private final Draft draft;
  private final EntityTable table;
  private final Propagation propagation;
  private final List<Theorem> users;
  private final Set<Theorem> stated = new HashSet<>();

  /** What a threaded, inherited or emitted entity brings: lists, and lemmas on its growth. */
  private record OfEntity(Entity<?> source) implements Provenance {}

  /** The lemmas on a finite map. */
  private record OfMap(Sort<?> source) implements Provenance {}

  /** What shows that an invariant holds at first and is kept. */
  private record OfInvariant(Invariant source) implements Provenance {}

  EntityLemmas(List<Part> written, Draft draft, Propagation propagation) {
    this.written = written;
    this.draft = draft;
    this.table = propagation.table;
    this.propagation = propagation;
    Predicate<Clause> isAboutRuns = clause -> ClauseLifting.assumesInvariants(clause, propagation);
    this.aboutRuns =
        Mentions.statements(written)
            .filter(statement -> statement.kind() != Statement.Kind.CONJECTURE)
            .filter(statement -> statement.theorem().clauses().stream().anyMatch(isAboutRuns))
            .toList();
    this.users = aboutRuns.stream().map(Statement::theorem).toList();
  }

  void run(List<InvariantJudgment> invariants) {
    List<GrowthLemmas> growing = new ArrayList<>();
    for (EntityDeclaration declared : table.all()) {
      if (declared.entity() instanceof Entity.Emitted<?> emitted) {
        lists(emitted, declared.aborts());
      } else if (declared.entity() instanceof Entity.Threaded) {
        table.map(declared.entity()).ifPresent(this::store);
      }
      declared.growth().ifPresent(order -> growing.add(new GrowthLemmas(declared.entity(), order)));
    }
    growth(growing);
    invariants.forEach(this::invariant);
  }

  private void lemma(Provenance source, Theorem lemma) {
    lemma(source, lemma, Script.auto(), users);
  }

  private void lemma(Provenance source, Theorem lemma, Script script, List<Theorem> serves) {
    if (!users.isEmpty() && stated.add(lemma)) {
      draft.derive(source, feature -> feature.lemma(lemma, script, serves.toArray(new Theorem[0])));
    }
  }

  private void lists(Entity.Emitted<?> entity, boolean aborts) {
    boolean gathered = propagation.gathers(entity);
    draft.derive(
        new OfEntity(entity), feature -> EmittedLists.declare(feature, entity, aborts, gathered));
    if (gathered) {
      lemma(new OfEntity(entity), EmittedLists.totality(entity));
    }
  }

  private void store(FiniteMap<?, ?, ?> map) {
    Set<Relation> premises = new HashSet<>();
    for (Part part : written) {
      part.rules().stream()
          .filter(rule -> !part.isDerived(rule))
          .forEach(rule -> rule.premises().forEach(premise -> premises.add(premise.relation())));
    }
    MapLemmas<?, ?, ?> lemmas = new MapLemmas<>(map);
    Iterables.concat(lemmas.totality(), lemmas.decisions(premises))
        .forEach(one -> lemma(new OfMap(map.sort()), one));
  }

  private void growth(List<GrowthLemmas> all) {
    Script usingOrderLemmas =
        Script.using(
            Mentions.statements(written)
                .filter(statement -> statement.kind() == Statement.Kind.LEMMA)
                .map(Statement::theorem)
                .filter(
                    lemma ->
                        !users.contains(lemma) && all.stream().anyMatch(one -> one.concerns(lemma)))
                .toArray(Theorem[]::new));
    Optional<Theorem> survival = GrowthLemmas.survival(all, draft.parts(), propagation);
    for (GrowthLemmas one : all) {
      Optional<FiniteMap<?, ?, ?>> map = table.map(one.entity);
      Provenance source = new OfEntity(one.entity);
      one.reflexivity(written).ifPresent(lemma -> lemma(source, lemma, usingOrderLemmas, users));
      if (map.isPresent() || propagation.chainsSteps(aboutRuns)) {
        lemma(source, one.transitivity(), usingOrderLemmas, users);
      }
      List<Theorem> served = Stream.concat(survival.stream(), users.stream()).toList();
      map.ifPresent(it -> lemma(source, new MapLemmas<>(it).growth(), Script.auto(), served));
    }
    survival.ifPresent(
        lemma -> lemma(new OfEntity(all.get(0).entity), lemma, usingOrderLemmas, users));
  }

  private void invariant(InvariantJudgment invariant) {
    Provenance source = new OfInvariant(invariant.source);
    Entity.Emitted<?> emitted = invariant.emitted().orElse(null);
    if (emitted == null) {
      draft.derive(source, feature -> invariant.stateInitially(feature, propagation));
    } else if (propagation.gathers(emitted)) {
      draft.derive(source, feature -> invariant.declareLongerLists(feature, emitted));
      lemma(source, invariant.joining(emitted));
    }
    if (invariant.source.isAtEachKey()) {
      MapLemmas.of(invariant).forEach(one -> lemma(source, one));
    }
  }
}

package mdt.core.elaborate.safety;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import mdt.api.define.Definition;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.define.Statement;
import mdt.api.proof.Clause;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.elaborate.Draft;
import mdt.core.elaborate.Pass;
import mdt.core.rule.Connectives;
import mdt.core.rule.Mentions;
import mdt.core.rule.MetavariableNames;
import mdt.core.rule.Provenance;
import mdt.core.rule.Roles;
import mdt.core.rule.entity.Entities;

/**
 * Adds the theorem that a well-typed program never gets stuck.
 *
 * <p>Preservation and progress speak of any state that meets the invariants, and need not fit
 * together. This theorem speaks only of the initial state and of the steps that {@code run} takes.
 */
public final class SafetyPass implements Pass {
  private final Draft draft;
  private final Entities entities;
  private final Set<String> names = new HashSet<>();
  private final Set<Var<?>> metavariables = new HashSet<>();

  /**
   * Adds safety to plain parts, for the first notion of a program that has the theorems it needs.
   */
  public SafetyPass(List<Part> given, List<String> features, Entities entities) {
    this.entities = entities;
    draft = new Draft(given);
    for (int i = 0; i < given.size(); i++) {
      Part part = given.get(i);
      for (Programs notion : part.programs()) {
        if (Roles.isFoundation(part, features) && hasItsOwn(part)) {
          continue;
        }
        Soundness premises =
            Soundness.of(given, notion)
                .only(one -> given.stream().noneMatch(it -> it.waivers().containsKey(one)));
        if (premises.isComplete()) {
          draft.derive(
              i, new Provenance.Safety(notion), feature -> state(feature, notion, premises));
          return;
        }
      }
    }
  }

  @Override
  public Draft result() {
    return draft;
  }

  /**
   * Tells whether a foundation already states safety, as a consequence of its preservation and
   * progress.
   */
  private static boolean hasItsOwn(Part foundation) {
    for (Statement statement : foundation.statements()) {
      List<Theorem> premises = statement.byDefault().lemmas();
      if (statement.kind() != Statement.Kind.LEMMA
          && premises.size() > 1
          && Soundness.of(foundation, foundation.programs().get(0))
              .only(premises::contains)
              .isComplete()) {
        return true;
      }
    }
    return false;
  }

  private void state(Definition feature, Programs notion, Soundness premises) {
    noteNames(notion);
    Var<?> start = fresh(notion.program().sort(), notion.program().name() + "0");
    Map<Entity<?>, Term<?>> initial = new HashMap<>();
    Map<Entity<?>, Term<?>> now = new HashMap<>();
    Map<Entity<?>, Term<?>> grown = new HashMap<>();
    List<Var<?>> unknown = new ArrayList<>();
    for (EntityDeclaration declared : entities.all()) {
      Entity<?> entity = declared.entity();
      declared.initial().ifPresent(value -> initial.put(entity, value));
      if (entity instanceof Entity.Threaded) {
        now.put(entity, fresh(entity.sort(), entity.name()));
      } else if (declared.growth().isPresent()) {
        unknown.add(fresh(entity.sort(), entity.name()));
        grown.put(entity, Iterables.getLast(unknown));
      }
    }
    Atom reached = declareRuns(feature, notion, start, initial, now);
    Atom typed = notion.typing(start);

    Var<?> type = fresh(notion.type().sort(), notion.type().name() + "'");
    unknown.add(type);
    Map<Entity<?>, Term<?>> latest = new HashMap<>(initial);
    latest.putAll(now);
    latest.putAll(grown);
    List<Atom> kept = entities.invariants(entity -> Objects.requireNonNull(latest.get(entity)));
    List<Formula> claims = new ArrayList<>(kept);
    claims.add(
        in(grown, notion.typing()).substitute(one -> one.equals(notion.type()) ? type : one));
    List<Formula> outcomes = new ArrayList<>(premises.exceptions(notion));
    outcomes.add(Connectives.exists(unknown, Connectives.all(claims)));
    Theorem lemma =
        Theorem.theorem(unused("a run keeps its program typed"))
            .on(reached)
            .given(typed)
            .conclude(outcomes.size() == 1 ? outcomes.get(0) : new Formula.Or(outcomes));
    Theorem safety =
        Theorem.theorem(unused("safety"))
            .on(reached)
            .given(typed)
            .conclude(
                Formula.or(forSome(in(now, notion.finished())), forSome(in(now, notion.step()))));

    List<Theorem> used = new ArrayList<>(premises.all());
    used.addAll(aboutStates(kept));
    Script script = Script.using(used.toArray(new Theorem[0]));
    feature.lemma(lemma, script, safety);
    feature.theorem(safety, script);
  }

  /**
   * Declares the judgment "runs to", and returns the atom that a run reaches the state {@code now}.
   */
  private Atom declareRuns(
      Definition feature,
      Programs notion,
      Var<?> start,
      Map<Entity<?>, Term<?>> initial,
      Map<Entity<?>, Term<?>> now) {
    Sort<?> sort = start.sort();
    Judgment plain = Judgment.judgment(unused("runs to"), Position.in(sort), Position.out(sort));
    BiFunction<Term<?>, Map<Entity<?>, Term<?>>, Atom> runsTo =
        (program, state) -> {
          Atom atom = new Atom(plain, List.of(start, program));
          for (Entity<?> entity : now.keySet()) {
            Term<?> first = Objects.requireNonNull(initial.get(entity));
            atom = atom.with(entity, List.of(first, Objects.requireNonNull(state.get(entity))));
          }
          return atom;
        };
    Atom step = in(now, notion.step());
    for (EntityDeclaration declared : entities.all()) {
      // A step that aborts ends the run.
      if (declared.aborts() && declared.entity() instanceof Entity.Emitted<?> aborting) {
        step = step.without(aborting).with(aborting, List.of(aborting.none().apply()));
      }
    }
    Atom taken = step;
    Atom reached = runsTo.apply(notion.program(), now);
    Atom further =
        runsTo.apply(
            notion.next(), Maps.asMap(now.keySet(), entity -> taken.mention(entity).get(1)));
    feature.judgment((Judgment) reached.relation(), "_ runs to _");
    feature.rules(
        Rule.rule(unused("Run-Start")).conclude(runsTo.apply(start, initial)),
        Rule.rule(unused("Run-Step")).given(reached, taken).conclude(further));
    return reached;
  }

  /** Returns one of a notion's atoms with other values in place of some initial ones. */
  private static Atom in(Map<Entity<?>, Term<?>> state, Atom atom) {
    List<Term<?>> arguments = new ArrayList<>(atom.arguments());
    for (Entity<?> entity : atom.entities()) {
      int at = ((Judgment) atom.relation()).positionOf(entity);
      arguments.set(at, state.getOrDefault(entity, atom.argument(at)));
    }
    return new Atom(atom.relation(), arguments);
  }

  private static Formula forSome(Atom atom) {
    return Connectives.exists(atom.outputVariables().stream().distinct().toList(), atom);
  }

  /** Returns the lemmas that the invariants hold at first, and that growth is reflexive. */
  private List<Theorem> aboutStates(List<Atom> invariants) {
    Set<Relation> wanted = new HashSet<>();
    invariants.forEach(atom -> wanted.add(atom.base().relation()));
    entities.all().forEach(declared -> declared.growth().ifPresent(wanted::add));
    Predicate<Clause> isWanted =
        clause ->
            clause.hypotheses().isEmpty()
                && clause.conclusion() instanceof Atom atom
                && wanted.contains(atom.base().relation());
    return Mentions.statements(draft.parts())
        .filter(one -> one.kind() != Statement.Kind.CONJECTURE)
        .map(Statement::theorem)
        .filter(one -> one.clauses().stream().allMatch(isWanted))
        .toList();
  }

  private void noteNames(Programs notion) {
    for (Part part : draft.parts()) {
      part.judgments().keySet().forEach(judgment -> names.add(judgment.name()));
      part.rules().forEach(rule -> names.add(rule.name()));
      part.statements().forEach(statement -> names.add(statement.theorem().name()));
    }
    metavariables.addAll(
        Mentions.variables(List.of(notion.typing(), notion.step(), notion.finished())));
  }

  private String unused(String wish) {
    return names.contains(wish) ? unused(wish + " (derived)") : wish;
  }

  private Var<?> fresh(Sort<?> sort, String wish) {
    return MetavariableNames.primed(sort.variable(wish), metavariables);
  }
}

package mdt.core.derive;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations;
import mdt.core.limit.DeepStack;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.term.TermPatterns;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Queries that share what was costly to find. A query's inputs are ground, and its outputs are
 * patterns. One thread may use it, on a {@link DeepStack}, until a method throws.
 */
public final class Session {
  private final Solver solver;
  private final Machine machine;
  private @Nullable LeastTypes leastTypes;

  Session(Solver solver, Machine machine) {
    this.solver = solver;
    this.machine = machine;
  }

  /** Returns the first instance of the query that the rules give. */
  public Optional<Atom> first(Atom query) {
    if (solver.takesSubtyping(query.relation())) {
      return writeup(leastTypes().answer(query))
          .answer(query)
          .filter(answer -> fits(query, answer));
    }
    for (Atom answer : answersOrTheFirst(query)) {
      if (fits(query, answer)) {
        return Optional.of(answer);
      }
    }
    return Optional.empty();
  }

  /** A typing with too many answers to list may still have a first that backtracking finds soon. */
  private List<Atom> answersOrTheFirst(Atom query) {
    try {
      return answers(query);
    } catch (LimitExceeded tooMany) {
      if (!machine.hadChoice()
          || !solver.language.isModed(query.relation())
          || !asksForAny(query)) {
        throw tooMany;
      }
      try {
        return List.of(
            new Inference(solver, /* recording= */ false).answer(query).orElseThrow(() -> tooMany));
      } catch (LimitExceeded likewise) {
        throw tooMany;
      }
    }
  }

  /**
   * Returns all that the rules give for the query's inputs, whatever its outputs. Under subtyping,
   * it is the least.
   */
  public List<Atom> answers(Atom query) {
    if (solver.takesSubtyping(query.relation())) {
      return writeup(leastTypes().least(query)).answer(query).stream().toList();
    }
    if (solver.takesUnification(query.relation())) {
      return new Inference(solver, /* recording= */ false).answer(query).stream().toList();
    }
    return outputs(query).stream()
        .map(
            outputs ->
                query.withOutputs(
                    Lists.transform(
                        outputs, output -> Substitution.evaluate(solver.scopes, output))))
        .toList();
  }

  /**
   * Returns the outputs of each answer by the compiled rules. They may hold shifts that were put
   * off.
   */
  List<List<Term<?>>> outputs(Atom query) {
    List<List<Term<?>>> outputs = new ArrayList<>(1);
    for (Answer answer = ask(query); answer != null; answer = answer.next) {
      outputs.add(Stream.of(answer.outputs).<Term<?>>map(machine.operations::flatten).toList());
    }
    return outputs;
  }

  /**
   * Tells whether unification derives an atom as it stands. Its metavariables are taken for
   * constants.
   */
  public boolean infers(Atom claim) {
    return new Inference(solver, /* recording= */ false).holds(claim);
  }

  /**
   * Tells whether a query is sure to have no answer. Under subtyping or unification, that is more
   * than that none was found.
   */
  public boolean refutes(Atom query) {
    if (!solver.takesSubtyping(query.relation())) {
      return solver.language.isModed(query.relation())
          ? first(query).isEmpty()
          : new Inference(solver, /* recording= */ false).refutes(query);
    }
    Found found = leastTypes().answer(query);
    return !found.holds()
        && !found.unsure()
        && !mayAssume(query)
        && solver.comparesCompletely.get();
  }

  /**
   * The algorithm knows bounds as binders give them, one to a variable. A context from elsewhere
   * may relate any types.
   */
  private boolean mayAssume(Atom query) {
    return solver.orders.orders().stream()
        .filter(order -> !order.rules(SubtypeRelation.Shape.ASSUMPTION).isEmpty())
        .flatMap(
            order ->
                order.judgment.positions().stream()
                    .map(Position::sort)
                    .filter(sort -> !sort.equals(order.sort())))
        .anyMatch(
            context ->
                query.inputs().stream()
                    .anyMatch(
                        input ->
                            input.sort().equals(context)
                                && input instanceof Node<?> node
                                && node.arity() > 0));
  }

  /**
   * Returns the typings that the solver is {@linkplain Solver#keeping keeping}, as far as a query
   * solves them, unless it has no answer.
   */
  public Optional<List<Atom>> kept(Atom query) {
    if (solver.takesSubtyping(query.relation())) {
      return first(query).map(answer -> leastTypes().weak.solved());
    }
    Inference inference = new Inference(solver, /* recording= */ false);
    return inference.answer(query).map(answer -> inference.weak.solved());
  }

  /** Tells whether a query is answered by unification, and not by the compiled rules. */
  public boolean unifies(Atom query) {
    return solver.takesUnification(query.relation());
  }

  private LeastTypes leastTypes() {
    if (leastTypes == null) {
      leastTypes = new LeastTypes(solver);
    }
    return leastTypes;
  }

  private Writeup writeup(Found found) {
    return new Writeup(solver, leastTypes().unifier, found);
  }

  /**
   * Says where unification, or the algorithm for subtyping, got furthest on a query that it does
   * not answer.
   */
  public Mismatch mismatch(Atom query) {
    if (solver.takesSubtyping(query.relation())) {
      return writeup(leastTypes().answer(query)).mismatch(refutes(query));
    }
    return new Inference(solver, /* recording= */ false).mismatch(query);
  }

  /**
   * Returns, for each rule whose conclusion fits the query's inputs, the furthest premise that
   * fails.
   */
  public List<Failure> failures(Atom query) {
    List<Failure> failures = new ArrayList<>();
    Term<?>[] frame = frame(query);
    machine.begin(solver, query);
    machine.recall(solver.procedure(query), frame);
    for (CompiledRule rule : solver.procedure(query).table().open(frame)) {
      List<Failure> own = new ArrayList<>();
      machine.findFailures(
          rule,
          frame,
          op -> {
            if (rule.premiseAt(op) >= 0) {
              own.add(failure(rule, rule.premiseAt(op), frame));
            }
          });
      own.stream().max(Comparator.comparingInt(Failure::index)).ifPresent(failures::add);
    }
    return failures;
  }

  private Failure failure(CompiledRule compiled, int index, Term<?>[] frame) {
    Rule rule = compiled.rule;
    Set<Var<?>> known = new HashSet<>(rule.conclusion().inputVariables());
    rule.premises().subList(0, index).forEach(earlier -> earlier.forEachVariable(known::add));
    known.stream()
        .map(compiled::register)
        .forEach(place -> frame[place] = machine.operations.flatten(frame[place]));
    Atom premise = rule.premises().get(index);
    return new Failure(
        rule,
        index,
        new Atom(
            premise.relation(),
            premise.arguments().stream()
                .<Term<?>>map(term -> compiled.instance(term, frame, known))
                .toList()));
  }

  /** If the query looks a key up in a list of bindings, returns that key and then the list's. */
  public List<Term<?>> keys(Atom query) {
    LookUp shape = solver.procedure(query).lookUp();
    if (shape == null || shape.isAbsence()) {
      return List.of();
    }
    List<Term<?>> keys =
        shape.keys(Substitution.evaluate(solver.scopes, query.inputs().get(shape.list())));
    keys.add(0, query.inputs().get(1 - shape.list()));
    return keys;
  }

  /** Returns the derivations of the query, if the machine records them. */
  List<Solution> solutions(Atom query) {
    if (solver.takesSubtyping(query.relation())) {
      return fitting(query, writeup(leastTypes().answer(query)).derivation());
    }
    if (solver.takesUnification(query.relation())) {
      return fitting(query, new Inference(solver, /* recording= */ true).derivation(query));
    }
    List<Solution> solutions = new ArrayList<>();
    for (Answer answer = ask(query); answer != null; answer = answer.next) {
      Atom atom = query.withOutputs(Arrays.asList(answer.outputs));
      if (fits(query, atom)) {
        solutions.add(new Solution(atom, Objects.requireNonNull(answer.derivation)));
      }
    }
    return solutions;
  }

  private static List<Solution> fitting(Atom query, Optional<Derivation> derivation) {
    return derivation
        .filter(found -> fits(query, found.conclusion()))
        .map(found -> new Solution(found.conclusion(), found))
        .stream()
        .toList();
  }

  private @Nullable Answer ask(Atom query) {
    machine.begin(solver, query);
    return machine.call(solver.procedure(query), frame(query));
  }

  private Term<?>[] frame(Atom query) {
    Procedure.Table table = solver.procedure(query).table();
    Term<?>[] frame = query.inputs().toArray(new Term<?>[table.registers]);
    if (table.indexed >= 0) {
      machine.operations.force(frame, table.indexed);
    }
    return frame;
  }

  private static boolean fits(Atom query, Atom answer) {
    // Solving walks an open answer as a tree, which may be huge.
    return asksForAny(query)
        || new Equations().solve(query.outputs(), answer.outputs()) == Equations.Outcome.SOLVED;
  }

  private static boolean asksForAny(Atom query) {
    return TermPatterns.areDistinctMetavariables(query.outputs());
  }
}

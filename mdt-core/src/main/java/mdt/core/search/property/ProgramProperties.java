package mdt.core.search.property;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.search.generate.Decider;
import mdt.core.search.generate.Instance;
import mdt.core.search.generate.PrimitiveFault;
import mdt.core.search.generate.SearchQuery;
import mdt.core.search.generate.SearchSpace;
import mdt.core.search.generate.Undecided;
import mdt.core.text.Source;

/** What every language should satisfy, though no feature states it. */
public final class ProgramProperties {
  private static final Claim ALGEBRA = Claim.builtIn("the algebra agrees with the rules");
  private static final Claim ENGINE = Claim.builtIn("the rules engine agrees with the rules");
  private static final Claim ROUND_TRIP = Claim.builtIn("printing and parsing agree");

  private final SearchSpace space;
  private final Programs programs;
  private final List<Atom> typed;
  private final ReferenceInterpreter reference;

  public ProgramProperties(SearchSpace space, Programs programs) {
    this.space = space;
    this.programs = programs;
    this.typed = List.of(programs.typing());
    this.reference = new ReferenceInterpreter(space, programs);
  }

  /** Returns the properties that are always tested. */
  public List<Property> all() {
    boolean deterministic =
        space.language.parts().stream().allMatch(part -> part.nondeterminism().isEmpty());
    List<Property> all = new ArrayList<>();
    all.add(determinism(deterministic ? Claim.DETERMINISM : Claim.DETERMINISM.waived()));
    ComposedAlgebra algebra = new ComposedAlgebra(space.language, space.solver);
    if (algebra.statuses().stream()
        .filter(status -> status.constructor().sort().equals(programs.program().sort()))
        .anyMatch(status -> status.kind() != ComposedAlgebra.Kind.RULES)) {
      var agreement = new AlgebraAgreement(algebra, space.printer, reference, deterministic);
      all.add(property(ALGEBRA, typed, agreement::fault));
    }
    all.add(reference.property(ENGINE, typed, new EngineAgreement(space, programs, reference)));
    Parser parser = Parser.of(space.language);
    all.add(property(ROUND_TRIP, List.of(), (program, unused) -> roundTrip(program, parser)));
    return all;
  }

  /** Returns the property that no run of a well-typed program gets stuck, if safety is derived. */
  public static Optional<Property> safety(SearchSpace space) {
    Optional<Claim> claim = space.language.safety().map(one -> Claim.stated(one.theorem()));
    return claim.map(
        one -> new ProgramProperties(space, space.language.programs().get(0)).safety(one));
  }

  private Property safety(Claim claim) {
    Atom atom = ReferenceInterpreter.opened(programs.finished(), Entity.Threaded.class::isInstance);
    SearchQuery finished = reference.query(List.of(atom));
    return property(claim, typed, (program, decider) -> stuckRun(program, finished, decider));
  }

  private Optional<String> stuckRun(Term<?> program, SearchQuery finished, Decider decider) {
    BiPredicate<Configuration, Set<Configuration>> isStuck =
        (now, next) ->
            next.isEmpty()
                && !reference.hasAborted(now)
                && !decider.holds(finished, reference.at(now));
    return reference
        .explore(program, decider, isStuck)
        .map(stuck -> stuck.since(reference.start(program), space.printer))
        .map(stuck -> "its run gets stuck at " + stuck + ", which is not finished");
  }

  /**
   * Returns the property that a well-typed program has at most one step. In a language with state,
   * the same is asked of each later configuration.
   */
  public Property determinism(Claim claim) {
    return reference.property(claim, List.of(programs.step(), programs.typing()), this::otherStep);
  }

  private Optional<String> otherStep(Instance taken, Decider decider) {
    Configuration start = reference.start(taken.get(programs.program()));
    Map<Configuration, List<String>> others = reference.steps(start, decider);
    others.remove(reference.after(start, taken));
    if (!others.isEmpty()) {
      return Optional.of("it also steps to " + show(start, others, 0));
    }
    return reference.hasState()
        ? reference.along(start.program(), decider, (now, count) -> fork(now, count, decider))
        : Optional.empty();
  }

  private Optional<String> fork(Configuration now, int count, Decider decider) {
    Map<Configuration, List<String>> steps = reference.steps(now, decider);
    if (steps.size() < 2) {
      return Optional.empty();
    }
    String step = "step " + (count + 1) + " takes " + space.printer.brief(now.program());
    return Optional.of(step + " both to " + show(now, steps, 0) + " and to " + show(now, steps, 1));
  }

  private String show(Configuration from, Map<Configuration, List<String>> steps, int index) {
    Configuration to = Iterables.get(steps.keySet(), index);
    return to.since(from, space.printer) + " by " + String.join(", ", steps.get(to));
  }

  /** Returns the properties that no primitive throws as a program runs, or as it is typed. */
  public List<Property> totality() {
    return List.of(
        neverThrows(typed, reference::endings), neverThrows(List.of(), reference::types));
  }

  private Property neverThrows(List<Atom> hypotheses, BiConsumer<Term<?>, Decider> job) {
    return property(
        Claim.TOTALITY,
        hypotheses,
        (program, decider) -> {
          try {
            job.accept(program, decider);
            return Optional.empty();
          } catch (Undecided stopped) {
            return Optional.ofNullable(stopped.primitiveFault).map(PrimitiveFault::message);
          }
        });
  }

  private Property property(
      Claim claim, List<Atom> hypotheses, BiFunction<Term<?>, Decider, Optional<String>> check) {
    return reference.property(
        claim, hypotheses, (one, decider) -> check.apply(one.get(programs.program()), decider));
  }

  private Optional<String> roundTrip(Term<?> program, Parser parser) {
    try {
      Source printed = Source.of("printed", space.printer.print(program));
      Term<?> parsed = parser.parse(program.sort(), printed).term();
      return parsed.equals(program)
          ? Optional.empty()
          : Optional.of("it was printed from " + program + " but parses as " + parsed);
    } catch (SyntaxError error) {
      return Optional.of("it does not parse: " + error.diagnostic().message());
    }
  }
}

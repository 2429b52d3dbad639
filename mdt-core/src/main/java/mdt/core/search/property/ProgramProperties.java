package mdt.core.search.property;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.search.generate.Decider;
import mdt.core.search.generate.PrimitiveFault;
import mdt.core.search.generate.SearchQuery;
import mdt.core.search.generate.SearchSpace;
import mdt.core.search.generate.Undecided;
import mdt.core.text.Source;

/** What every language should satisfy, though no feature states it. */
public final class ProgramProperties {

  private final SearchSpace space;
  private final Programs programs;
  private final Printer printer;

  private final ReferenceInterpreter reference;

  public ProgramProperties(SearchSpace space, Programs programs) {
    this.space = space;
    this.programs = programs;
    this.printer = space.printer;

    this.reference = new ReferenceInterpreter(space, programs);
  }

  public List<Property> all() {
    boolean deterministic =
        space.language.parts().stream().allMatch(part -> part.nondeterminism().isEmpty());
    List<Atom> typed = List.of(programs.typing());
    Parser parser = Parser.of(space.language);
    List<Property> all = new ArrayList<>();
    all.add(determinism(deterministic ? Claim.DETERMINISM : Claim.DETERMINISM.waived()));
    ComposedAlgebra algebra = new ComposedAlgebra(space.language, space.solver);
    if (algebra.statuses().stream()
        .anyMatch(
            status ->
                status.kind() != ComposedAlgebra.Kind.RULES
                    && status.constructor().sort().equals(programs.program().sort()))) {
      all.add(
          property(
              Claim.builtIn("the algebra agrees with the rules"),
              typed,
              new AlgebraAgreement(algebra, space.printer, reference, deterministic)::fault));
    }
    all.add(
        reference.property(
            Claim.builtIn("the rules engine agrees with the rules"),
            typed,
            new EngineAgreement(space, programs, reference)::fault));
    all.add(
        property(
            Claim.builtIn("printing and parsing agree"),
            List.of(),
            (program, unused) -> roundTrip(program, parser)));
    return all;
  }

  /** Returns the property that no run of a well-typed program gets stuck. */
  public Property safety(Claim claim) {
    SearchQuery finished =
        reference.query(
            List.of(
                ReferenceInterpreter.opened(
                    programs.finished(), Entity.Threaded.class::isInstance)));
    return property(
        claim,
        List.of(programs.typing()),
        (program, decider) ->
            reference
                .explore(
                    program,
                    decider,
                    (now, next) ->
                        next.isEmpty()
                            && now.abort(space.language).isEmpty()
                            && !decider.holds(List.of(finished), reference.at(now)))
                .map(
                    stuck ->
                        "its run gets stuck at "
                            + stuck.since(reference.start(program), printer)
                            + ", which is not finished"));
  }

  /**
   * Returns the property that a well-typed program has one step at most, and so has each later
   * configuration if there is state.
   */
  public Property determinism(Claim claim) {
    return reference.property(
        claim,
        List.of(programs.step(), programs.typing()),
        (taken, decider) -> {
          Configuration start = reference.start(taken.get(programs.program()));
          Map<Configuration, List<String>> others = reference.steps(start, decider);
          others.remove(reference.after(start, taken));
          Optional<String> fault =
              others.entrySet().stream()
                  .findFirst()
                  .map(other -> "it also steps to " + show(start, other));
          return fault.isPresent() || !reference.hasState()
              ? fault
              : reference.along(
                  start.program(), decider, (now, count) -> fork(now, count, decider));
        });
  }

  private Optional<String> fork(Configuration now, int count, Decider decider) {
    List<Map.Entry<Configuration, List<String>>> ways =
        List.copyOf(reference.steps(now, decider).entrySet());
    return ways.size() < 2
        ? Optional.empty()
        : Optional.of(
            "step "
                + (count + 1)
                + " takes "
                + printer.brief(now.program())
                + " both to "
                + show(now, ways.get(0))
                + " and to "
                + show(now, ways.get(1)));
  }

  private String show(Configuration from, Map.Entry<Configuration, List<String>> step) {
    return step.getKey().since(from, printer) + " by " + String.join(", ", step.getValue());
  }

  /**
   * Returns the searches for a program on which a primitive throws: as it runs, or as it is typed.
   */
  public List<Property> totality() {
    return List.of(
        property(
            Claim.TOTALITY,
            List.of(programs.typing()),
            (program, decider) -> thrownBy(() -> reference.endings(program, decider))),
        property(
            Claim.TOTALITY,
            List.of(),
            (program, decider) -> thrownBy(() -> reference.types(program, decider))));
  }

  private static Optional<String> thrownBy(Runnable job) {
    try {
      job.run();
      return Optional.empty();
    } catch (Undecided stopped) {
      return Optional.ofNullable(stopped.thrown).map(PrimitiveFault::message);
    }
  }

  private Property property(
      Claim claim, List<Atom> hypotheses, BiFunction<Term<?>, Decider, Optional<String>> check) {
    return reference.property(
        claim,
        hypotheses,
        (instance, decider) -> check.apply(instance.get(programs.program()), decider));
  }

  private Optional<String> roundTrip(Term<?> program, Parser parser) {
    try {
      Term<?> parsed =
          parser.parse(program.sort(), Source.of("printed", printer.print(program))).term();
      return parsed.equals(program)
          ? Optional.empty()
          : Optional.of("it was printed from " + program + " but parses as " + parsed);
    } catch (SyntaxError error) {
      return Optional.of("it does not parse: " + error.diagnostic().message());
    }
  }
}

package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.text.Source;

/** What every language should satisfy, though no feature states it. */
final class ProgramProperties {
  static final String DETERMINISM = "steps are deterministic";
  static final String TOTALITY = "primitives do not throw";

  private final Space space;
  private final Programs programs;
  private final Printer printer;
  private final Parser parser;
  private final Runs runs;

  ProgramProperties(Space space, Programs programs) {
    this.space = space;
    this.programs = programs;
    this.printer = space.printer;
    this.parser = Parser.of(space.language);
    this.runs = new Runs(space, programs);
  }

  List<Property> all() {
    boolean deterministic =
        space.language.parts().stream().allMatch(part -> part.nondeterminism().isEmpty());
    List<Atom> typed = List.of(programs.typing());
    List<Property> all = new ArrayList<>();
    all.add(determinism(deterministic ? Finding.Kind.BUILT_IN : Finding.Kind.WAIVED));
    if (space.algebra.statuses().stream()
        .anyMatch(
            status ->
                status.kind() != ComposedAlgebra.Kind.RULES
                    && status.constructor().sort().equals(programs.program().sort()))) {
      all.add(
          property(
              "the algebra agrees with the rules",
              typed,
              new AlgebraAgreement(space, runs, deterministic)::fault));
    }
    all.add(
        property(
            "the rules engine agrees with the rules",
            Finding.Kind.BUILT_IN,
            typed,
            new EngineAgreement(space, programs, runs)::fault));
    all.add(
        property("printing and parsing agree", List.of(), (program, unused) -> roundTrip(program)));
    return all;
  }

  Property determinism(Finding.Kind kind) {
    return property(
        DETERMINISM,
        kind,
        List.of(programs.step(), programs.typing()),
        (taken, decider) -> {
          Moment start = runs.start(taken.get(programs.program()));
          Map<Moment, List<String>> others = runs.steps(start, decider);
          others.remove(runs.after(start, taken));
          Optional<String> fault =
              others.entrySet().stream()
                  .findFirst()
                  .map(other -> "it also steps to " + show(start, other));
          return fault.isPresent() || !runs.hasState()
              ? fault
              : runs.along(start.program(), decider, (now, count) -> fork(now, count, decider));
        });
  }

  private Optional<String> fork(Moment now, int count, Decider decider) {
    List<Map.Entry<Moment, List<String>>> ways = List.copyOf(runs.steps(now, decider).entrySet());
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

  private String show(Moment from, Map.Entry<Moment, List<String>> step) {
    return step.getKey().since(from, printer) + " by " + String.join(", ", step.getValue());
  }

  /**
   * Returns the searches for a program on which a primitive throws: as it runs, or as it is typed.
   */
  List<Property> totality() {
    return List.of(
        property(
            TOTALITY,
            List.of(programs.typing()),
            (program, decider) -> thrownBy(() -> runs.endings(program, decider))),
        property(
            TOTALITY,
            List.of(),
            (program, decider) -> thrownBy(() -> runs.types(program, decider))));
  }

  private static Optional<String> thrownBy(Runnable job) {
    try {
      job.run();
      return Optional.empty();
    } catch (Undecided stopped) {
      return Optional.ofNullable(stopped.thrown).map(Thrown::message);
    }
  }

  private Property property(
      String name, List<Atom> hypotheses, BiFunction<Term<?>, Decider, Optional<String>> check) {
    return property(
        name,
        Finding.Kind.BUILT_IN,
        hypotheses,
        (instance, decider) -> check.apply(instance.get(programs.program()), decider));
  }

  private Property property(
      String name, Finding.Kind kind, List<Atom> hypotheses, Property.Check check) {
    return new Property(
        name, kind, Optional.of(programs), hypotheses, runs.question(hypotheses), check);
  }

  private Optional<String> roundTrip(Term<?> program) {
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

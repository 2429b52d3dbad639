package mdt.core.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.eval.Stuck;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.text.Source;

/** What every language should satisfy, though no feature states it. */
final class ProgramProperties {
  private static final int MAX_STEPS = 100;
  private static final String STUCK = "a stuck program";

  private final Space space;
  private final Programs programs;
  private final Printer printer;
  private final Parser parser;
  private final Question step;
  private final Question finished;

  ProgramProperties(Space space, Programs programs) {
    this.space = space;
    this.programs = programs;
    this.printer = space.printer;
    this.parser = Parser.of(space.language);
    this.step = question(List.of(programs.step()));
    this.finished = question(List.of(programs.finished()));
  }

  List<Property> all() {
    List<Property> all = new ArrayList<>();
    all.add(
        property(
            "steps are deterministic",
            List.of(programs.step(), programs.typing()),
            this::determinism));
    if (space.language.parts().stream()
        .flatMap(part -> part.evaluation().covered().stream())
        .anyMatch(constructor -> constructor.sort().equals(programs.program().sort()))) {
      all.add(
          property(
              "the algebra agrees with the rules", List.of(programs.typing()), this::agreement));
    }
    all.add(
        property("printing and parsing agree", List.of(), (program, unused) -> roundTrip(program)));
    return all;
  }

  private Question question(List<Atom> atoms) {
    Set<Var<?>> variables = new LinkedHashSet<>(List.of(programs.program()));
    atoms.forEach(atom -> atom.forEachVariable(variables::add));
    return space.question(atoms, List.copyOf(variables));
  }

  private Property property(
      String name, List<Atom> hypotheses, BiFunction<Term<?>, Decider, Optional<String>> check) {
    return new Property(
        name,
        Finding.Kind.BUILT_IN,
        Optional.of(programs),
        hypotheses,
        question(hypotheses),
        (instance, decider) -> check.apply(instance.get(programs.program()), decider));
  }

  private Optional<String> determinism(Term<?> program, Decider decider) {
    return decider.all(step, Instance.of(programs.program(), program), programs.next()).stream()
        .skip(1)
        .findFirst()
        .map(
            other ->
                "it also steps to "
                    + printer.print(other.get(programs.next()))
                    + " by "
                    + String.join(", ", other.ruleNames()));
  }

  private Optional<String> agreement(Term<?> program, Decider decider) {
    String expected = byRules(program, decider);
    String actual;
    try {
      actual = byAlgebra(space.language.compile(program).orElseThrow(Undecided::new));
    } catch (Undecided | CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException crash) {
      return Optional.of("the algebra throws " + crash);
    }
    return expected.equals(actual)
        ? Optional.empty()
        : Optional.of("the rules give " + expected + " but the algebra gives " + actual);
  }

  private String byRules(Term<?> start, Decider decider) {
    Term<?> program = start;
    for (int i = 0; i < MAX_STEPS; i++) {
      Instance given = Instance.of(programs.program(), program);
      Optional<Instance> taken = decider.find(step, given, any -> true);
      if (taken.isEmpty()) {
        return decider.holds(List.of(finished), given) ? printer.show(program) : STUCK;
      }
      program = taken.get().get(programs.next());
    }
    throw new Undecided();
  }

  private String byAlgebra(Supplier<Term<?>> code) {
    Watchdog watchdog = new Watchdog();
    try {
      return printer.show(DeepStack.call(code));
    } catch (Stuck stuck) {
      return STUCK;
    } catch (CancellationException | LimitExceeded stopped) {
      if (stopped instanceof CancellationException && !watchdog.hasInterrupted()) {
        throw stopped;
      }
      return "no result, and seems to loop";
    } finally {
      watchdog.callOff();
    }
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

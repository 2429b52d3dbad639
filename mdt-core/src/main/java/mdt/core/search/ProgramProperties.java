package mdt.core.search;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.eval.Stuck;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.text.Source;

/** What every language should satisfy, though no feature states it. */
final class ProgramProperties {
  private static final int MAX_STEPS = 100;
  private static final String STUCK = "a stuck program";

  private final Language language;
  private final Programs programs;
  private final Printer printer;
  private final Parser parser;

  ProgramProperties(Language language, Programs programs) {
    this.language = language;
    this.programs = programs;
    this.printer = Printer.of(language);
    this.parser = Parser.of(language);
  }

  List<Property> all() {
    return List.of(
        property(
            "steps are deterministic",
            List.of(programs.step(), programs.typing()),
            this::determinism),
        property("the algebra agrees with the rules", List.of(programs.typing()), this::agreement),
        property("printing and parsing agree", List.of(), (program, unused) -> roundTrip(program)));
  }

  private Property property(
      String name, List<Atom> hypotheses, BiFunction<Term<?>, Decider, Optional<String>> check) {
    Set<Var<?>> variables = new LinkedHashSet<>(List.of(programs.program()));
    hypotheses.forEach(atom -> atom.forEachVariable(variables::add));
    return new Property(
        name,
        Finding.Kind.BUILT_IN,
        Optional.of(programs),
        hypotheses,
        List.copyOf(variables),
        (instance, decider) -> check.apply(instance.get(programs.program()), decider));
  }

  private List<Instance> steps(Term<?> program, Decider decider) {
    return decider.all(Property.of(programs, programs.step(), program), programs.next());
  }

  private Optional<String> determinism(Term<?> program, Decider decider) {
    List<Instance> steps = steps(program, decider);
    if (steps.size() < 2) {
      return Optional.empty();
    }
    Instance other = steps.get(1);
    return Optional.of(
        "it also steps to " + printer.print(other.get(programs.next())) + " by " + other.rules());
  }

  private Optional<String> agreement(Term<?> program, Decider decider) {
    String expected = byRules(program, decider);
    String actual;
    try {
      actual = byAlgebra(language.compile(program).orElseThrow(Undecided::new));
    } catch (Undecided | CancellationException cutOff) {
      throw new Undecided();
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
      if (decider.holds(Property.of(programs, programs.finished(), program))) {
        return printer.show(program);
      }
      List<Instance> steps = steps(program, decider);
      if (steps.isEmpty()) {
        return STUCK;
      }
      program = steps.get(0).get(programs.next());
    }
    throw new Undecided();
  }

  private String byAlgebra(Supplier<Term<?>> code) {
    Alarm alarm = new Alarm();
    CompletableFuture.delayedExecutor(1, SECONDS, Runnable::run).execute(alarm::ring);
    try {
      return printer.show(DeepStack.call(code));
    } catch (Stuck stuck) {
      return STUCK;
    } finally {
      alarm.stop();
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

  /** Interrupts a wrong algebra that loops where the rules finish. */
  private static final class Alarm {
    private final Thread runner = Thread.currentThread();
    private boolean stopped;
    private boolean rang;

    synchronized void ring() {
      if (!stopped) {
        rang = true;
        runner.interrupt();
      }
    }

    synchronized void stop() {
      stopped = true;
      if (rang) {
        Thread.interrupted();
      }
    }
  }
}

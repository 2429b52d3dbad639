package mdt.core.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.eval.Stuck;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Session;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.kernel.Equations;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parsed;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Span;

/**
 * Parses, types and runs the programs of a language. It is immutable and safe to share. Its methods
 * throw {@link FeatureFault} if a feature's own code throws.
 */
public final class Interpreter {
  private static final long STEPS_TO_EXPLAIN = 200_000;

  private final Language language;
  private final Programs programs;
  private final Parser parser;
  private final Solver solver;

  private Interpreter(Language language) {
    this.language = language;
    this.programs = language.programs().get(0);
    this.parser = Parser.of(language);
    this.solver = Solver.of(language);
  }

  /** Returns the interpreter for a language that says what a program is. */
  public static Interpreter of(Language language) {
    if (language.programs().isEmpty()) {
      throw new IllegalArgumentException("no feature of " + language + " says what a program is");
    }
    return new Interpreter(language);
  }

  /** Finds the program's type. */
  public Outcome type(Source source) {
    return whenTyped(source, (parsed, typed) -> typed);
  }

  /** Types the program and runs it. The limit on steps holds wherever the rules run it. */
  public Outcome run(Source source, Engine engine, long maxSteps) {
    return whenTyped(
        source,
        (parsed, typed) ->
            engine == Engine.ALGEBRA
                ? byAlgebra(parsed, typed, maxSteps)
                : byRules(parsed, typed, maxSteps, step -> {}));
  }

  /** Types the program and runs it by the rules, reporting each step. */
  public Outcome trace(Source source, long maxSteps, Consumer<Step> listener) {
    return whenTyped(source, (parsed, typed) -> byRules(parsed, typed, maxSteps, listener));
  }

  private Outcome whenTyped(Source source, BiFunction<Parsed, Outcome, Outcome> next) {
    return limited(
        source,
        Outcome.NOTHING,
        () -> {
          Parsed parsed;
          try {
            parsed = parser.parse(programs.program().sort(), source);
          } catch (SyntaxError error) {
            return Outcome.NOTHING.failed(Outcome.Status.SYNTAX_ERROR, error.diagnostic());
          }
          Outcome typed = type(parsed);
          return typed.status() == Outcome.Status.OK
              ? limited(source, typed, () -> next.apply(parsed, typed))
              : typed;
        });
  }

  private static Outcome limited(Source source, Outcome soFar, Supplier<Outcome> job) {
    try {
      return DeepStack.call(job);
    } catch (LimitExceeded limit) {
      return soFar.failed(
          Outcome.Status.LIMIT,
          new Diagnostic(new Span(source, 0, 0), String.valueOf(limit.getMessage())));
    }
  }

  private Outcome type(Parsed parsed) {
    Session session = solver.session();
    Atom query = about(programs.typing(), parsed.term());
    List<Solution> solutions = session.solve(query);
    if (solutions.isEmpty()) {
      return Outcome.NOTHING.failed(
          Outcome.Status.TYPE_ERROR, diagnosis(parsed, session).typeError(query));
    }
    return Outcome.NOTHING.typed(
        solutions.get(0).derivation(), result(query, solutions.get(0), programs.type()));
  }

  private Outcome byAlgebra(Parsed parsed, Outcome typed, long maxSteps) {
    Optional<Term<?>> value;
    try {
      value = language.compile(parsed.term()).map(Supplier::get);
    } catch (Stuck stuck) {
      Outcome explained = byRules(parsed, typed, STEPS_TO_EXPLAIN, step -> {});
      String otherwise =
          explained.status() == Outcome.Status.OK
              ? "stuck: the evaluation algebra is stuck where the rules are not, which is a fault in a feature"
              : "stuck: no rule applies; the rules engine shows where";
      return typed.failed(
          Outcome.Status.STUCK,
          explained
              .problem()
              .filter(unused -> explained.status() == Outcome.Status.STUCK)
              .orElse(new Diagnostic(new Span(parsed.source(), 0, 0), otherwise)));
    } catch (CancellationException | LimitExceeded stopped) {
      throw stopped;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      throw new FeatureFault("the evaluation algebra", thrown);
    }
    return value.isPresent()
        ? typed.valued(value.get())
        : byRules(parsed, typed, maxSteps, step -> {});
  }

  private Outcome byRules(Parsed parsed, Outcome typed, long maxSteps, Consumer<Step> listener) {
    Term<?> program = parsed.term();
    for (long steps = 0; ; steps++) {
      Session session = solver.session();
      Predicate<Term<?>> finished =
          term ->
              term.sort().equals(programs.program().sort())
                  && !session.solve(about(programs.finished(), term)).isEmpty();
      Atom query = about(programs.step(), program);
      List<Solution> solutions = session.solve(query);
      if (solutions.isEmpty()) {
        return finished.test(program)
            ? typed.after(steps).valued(program)
            : typed
                .after(steps)
                .failed(
                    Outcome.Status.STUCK,
                    diagnosis(parsed, session).stuck(query, program, finished));
      }
      if (steps == maxSteps) {
        return typed
            .after(steps)
            .failed(
                Outcome.Status.LIMIT,
                new Diagnostic(
                    new Span(parsed.source(), 0, 0),
                    "step limit: still running after " + steps + " steps"));
      }
      Term<?> next = result(query, solutions.get(0), programs.next());
      listener.accept(new Step(program, next, solutions.get(0).derivation()));
      program = next;
    }
  }

  private Diagnosis diagnosis(Parsed parsed, Session session) {
    return new Diagnosis(language, Printer.of(language), parsed, session);
  }

  private Atom about(Atom template, Term<?> program) {
    return template.substitute(
        variable -> variable.equals(programs.program()) ? program : variable);
  }

  private static Term<?> result(Atom query, Solution solution, Var<?> wanted) {
    Equations equations = new Equations();
    equations.solve(query.arguments(), solution.atom().arguments());
    return equations.valueOf(wanted);
  }
}

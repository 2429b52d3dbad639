package mdt.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mdt.api.define.Programs;
import mdt.api.eval.Aborted;
import mdt.api.eval.Emission;
import mdt.api.eval.Stuck;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Entity;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.derive.Effects;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Preference;
import mdt.core.derive.Session;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.derive.Step;
import mdt.core.derive.Stepper;
import mdt.core.derive.Transition;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.eval.Evaluator;
import mdt.core.eval.Restart;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parsed;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.run.result.ResultTyping;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Parses, types and runs the programs of a language. It is immutable and safe to share. Its methods
 * throw {@link FeatureFault} if a feature's own code throws.
 */
public final class Interpreter {
  private static final long STEPS_TO_EXPLAIN = 5_000_000;

  // A derivation spells out each look-up, so its size is quadratic in the program's.
  private static final int CHARACTERS_CHECKED = 2_000;

  private final Language language;
  private final Programs programs;
  private final Parser parser;
  private final Solver solver;
  private final ComposedAlgebra algebra;
  private final boolean derives;
  private final Consumer<Emission> output;

  Interpreter(Language language, Programs programs) {
    this(language, programs, Solver.of(language));
  }

  private Interpreter(Language language, Programs programs, Solver solver) {
    this(
        language,
        programs,
        Parser.of(language),
        solver,
        new ComposedAlgebra(language, solver),
        /* derives= */ true,
        unheard -> {});
  }

  private Interpreter(
      Language language,
      Programs programs,
      Parser parser,
      Solver solver,
      ComposedAlgebra algebra,
      boolean derives,
      Consumer<Emission> output) {
    this.algebra = algebra;
    this.derives = derives;
    this.language = language;
    this.programs = programs;
    this.parser = parser;
    this.solver = solver;
    this.output = output;
  }

  /** Returns the interpreter for a language that says what a program is. */
  public static Interpreter of(Language language) {
    if (language.programs().isEmpty()) {
      throw new IllegalArgumentException("no feature of " + language + " says what a program is");
    }
    return new Interpreter(language, language.programs().get(0));
  }

  /**
   * Returns an interpreter that passes on what programs emit, as it comes. What aborts a program is
   * in its outcome instead.
   */
  public Interpreter emitting(Consumer<Emission> listener) {
    return new Interpreter(language, programs, parser, solver, algebra, derives, listener);
  }

  /**
   * Returns an interpreter whose algebra has only the cases that features have written. The rules
   * run any other program.
   */
  public Interpreter asWritten() {
    return new Interpreter(
        language, programs, parser, solver, algebra, /* derives= */ false, output);
  }

  Evaluator evaluator() {
    return derives ? algebra.evaluator() : algebra.asWritten();
  }

  /**
   * Returns an interpreter whose rules choose so among several steps. The algebra has no choice.
   */
  public Interpreter preferring(Preference choice) {
    return new Interpreter(
        language, programs, parser, solver.preferring(choice), algebra, derives, output);
  }

  /** Returns an interpreter whose rules start in this state. */
  Interpreter in(Map<Entity<?>, Term<?>> state) {
    return new Interpreter(language, programs.in(state), parser, solver, algebra, derives, output);
  }

  /** Returns an interpreter whose solver is {@linkplain Solver#keeping keeping} these typings. */
  Interpreter keeping(List<Atom> typings) {
    return new Interpreter(
        language, programs, parser, solver.keeping(typings), algebra, derives, output);
  }

  Session session() {
    return solver.session();
  }

  /** Finds the program's type. */
  public Outcome type(Source source) {
    return whenParsed(source, this::type);
  }

  /** Finds the type of a program that is already parsed. */
  Outcome type(Parsed parsed) {
    Outcome read = Outcome.NOTHING.parsed(parsed.term());
    return limited(
        parsed.source(),
        read,
        () -> {
          Session session = solver.session();
          Atom query = programs.typing(parsed.term());
          Optional<Atom> answer = session.first(query);
          if (answer.isPresent()
              && solver.takesSubtyping(query.relation())
              && parsed.source().text().length() <= CHARACTERS_CHECKED) {
            typing(parsed.term());
          }
          return answer.isPresent()
              ? read.typed(programs.type(answer.get()))
              : read.failed(Outcome.Status.TYPE_ERROR, diagnosis(parsed, session).typeError(query));
        });
  }

  /**
   * Finds the innermost part of a program that has a character, and that the typing rules ask
   * about. It has a type even if other parts have none.
   *
   * @throws LimitExceeded if the rules loop
   */
  public Optional<TypedPart> typeAt(Parsed program, int index) {
    Relation typing = programs.typing().relation();
    boolean byUnification = !language.isModed(typing) && !solver.takesSubtyping(typing);
    return DeepStack.call(
        () ->
            new SubtermTyping(language, solver.session(), program, index)
                .find(programs, byUnification ? typing(program.term()).orElse(null) : null));
  }

  /** Types the program and runs it. The limit on steps holds wherever the rules run it. */
  public Outcome run(Source source, Engine engine, long maxSteps) {
    return whenParsed(source, parsed -> run(parsed, engine, maxSteps));
  }

  /** Types and runs a program that is already parsed. */
  Outcome run(Parsed parsed, Engine engine, long maxSteps) {
    return run(
        parsed,
        engine == Engine.RULES
            ? null
            : derives ? algebra.evaluator(parsed.term()) : algebra.asWritten(),
        parsed.term(),
        maxSteps);
  }

  /** Runs a declaration by the rules, unless the algebra keeps it. It has no result to check. */
  Outcome declare(Parsed parsed, BooleanSupplier keeps) {
    return whenTyped(
        parsed,
        typed ->
            byAlgebra(
                parsed,
                typed,
                () -> keeps.getAsBoolean() ? Optional.of(parsed.term()) : Optional.empty(),
                Long.MAX_VALUE));
  }

  /**
   * Runs a program by the rules, unless an evaluator gives the value of its code: all of it, or
   * what follows the declarations that it keeps.
   */
  Outcome run(Parsed parsed, @Nullable Evaluator evaluator, Term<?> code, long maxSteps) {
    return whenTyped(
        parsed,
        typed -> {
          if (evaluator == null) {
            return checked(parsed, typed, byRules(parsed, typed, maxSteps, null));
          }
          try {
            Outcome run =
                byAlgebra(
                    parsed,
                    typed,
                    () -> evaluator.compile(code, output).map(Supplier::get),
                    maxSteps);
            if (!evaluator.hasDerived() || run.steps().isPresent()) {
              return checked(parsed, typed, run);
            }
            if (keepsItsType(run)) {
              return run;
            }
          } catch (Restart byRules) {
            // They give the result, or say what is wrong.
          }
          AtomicLong repeated = new AtomicLong(evaluator.emitted());
          return emitting(
                  one -> {
                    if (repeated.getAndDecrement() <= 0) {
                      output.accept(one);
                    }
                  })
              .run(parsed, null, code, maxSteps);
        });
  }

  /** Types the program and runs it by the rules, reporting each step. */
  public Outcome trace(Source source, long maxSteps, Consumer<Step> listener) {
    return trace(source, maxSteps, Integer.MAX_VALUE, listener);
  }

  /**
   * Traces a program, reporting of each step only so many levels around the redex. A step then
   * costs the same however deep it is.
   */
  public Outcome trace(Source source, long maxSteps, int levels, Consumer<Step> listener) {
    return traceEffects(source, maxSteps, levels, (step, effects) -> listener.accept(step));
  }

  /** Traces a program, reporting with each step what it changed and emitted. */
  public Outcome traceEffects(
      Source source, long maxSteps, int levels, BiConsumer<Step, Effects> listener) {
    return follow(
        source, maxSteps, stepper -> listener.accept(stepper.last(levels), stepper.effects()));
  }

  /** Types the program and runs it by the rules, showing the run to a listener after each step. */
  public Outcome follow(Source source, long maxSteps, Consumer<Stepper> afterStep) {
    return whenParsed(source, parsed -> follow(parsed, parsed, maxSteps, afterStep));
  }

  /**
   * Types the program and reports every way in which it can step, up to so many terms, each at most
   * so many steps away. The outcome is that of the worst ending, and has no value.
   */
  public Outcome explore(
      Source source, long maxTerms, long maxSteps, Consumer<ReductionGraph> listener) {
    return whenParsed(
        source,
        parsed ->
            whenTyped(
                parsed,
                typed -> {
                  ReductionGraph graph =
                      new Exploration(
                              language,
                              programs,
                              solver,
                              source,
                              last -> ending(parsed, typed, last))
                          .from(parsed.term(), maxTerms, maxSteps);
                  listener.accept(graph);
                  return Exploration.verdict(graph, typed);
                }));
  }

  private Outcome ending(Parsed parsed, Outcome typed, Exploration.Point last) {
    if (last.abort().isPresent()) {
      return aborted(parsed, typed, last.abort().get());
    }
    Outcome run = in(last.state()).ended(parsed, typed, last.term());
    return keepsItsType(run) ? run : unsound(parsed, typed, run, "");
  }

  /**
   * Types a program, and runs by the rules one that it has become, which may hold what no program
   * can.
   */
  Outcome follow(Parsed source, Parsed running, long maxSteps, Consumer<Stepper> afterStep) {
    return whenTyped(
        source, typed -> checked(running, typed, byRules(running, typed, maxSteps, afterStep)));
  }

  /**
   * Derives the type of a program, if it has one. What the algorithm for subtyping derives is
   * checked.
   */
  public Optional<Derivation> typing(Term<?> program) {
    Atom query = programs.typing(program);
    Optional<Derivation> found = solver.solve(query).stream().findFirst().map(Solution::derivation);
    if (solver.takesSubtyping(query.relation())) {
      found.ifPresent(derivation -> DerivationChecker.check(language, derivation));
    }
    return found;
  }

  /** Derives a step of a whole program, from the initial state. */
  public Derivation derivation(Step step) {
    return derivation(step, Effects.NONE);
  }

  /** Derives a step of a whole program, from the state that its effects start in. */
  public Derivation derivation(Step step, Effects effects) {
    List<Transition> all = solver.transitions(programs.in(effects.before()), step.before());
    return all.stream()
        .filter(
            one ->
                one.step().after().equals(step.after())
                    && one.step().rules().equals(step.rules())
                    && one.effects().equals(effects))
        .findFirst()
        .orElseGet(() -> all.get(0))
        .derivation();
  }

  private Outcome whenParsed(Source source, Function<Parsed, Outcome> next) {
    return limited(
        source,
        Outcome.NOTHING,
        () -> {
          try {
            return next.apply(parser.parse(programs.program().sort(), source));
          } catch (SyntaxError error) {
            return Outcome.of(error);
          }
        });
  }

  private Outcome whenTyped(Parsed parsed, UnaryOperator<Outcome> next) {
    Outcome typed = type(parsed);
    return typed.status() == Outcome.Status.OK
        ? limited(parsed.source(), typed, () -> next.apply(typed))
        : typed;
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

  private Outcome byAlgebra(
      Parsed parsed, Outcome typed, Supplier<Optional<Term<?>>> evaluation, long maxSteps) {
    Optional<Term<?>> value;
    try {
      value = evaluation.get();
    } catch (Aborted uncaught) {
      return aborted(parsed, typed, uncaught.emission());
    } catch (Stuck stuck) {
      return typed.failed(Outcome.Status.STUCK, whyStuck(parsed, typed));
    } catch (CancellationException | LimitExceeded | Restart stopped) {
      throw stopped;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      throw new FeatureFault("the evaluation algebra", thrown);
    }
    return value.isPresent() ? typed.valued(value.get()) : byRules(parsed, typed, maxSteps, null);
  }

  /** Nothing says that the language is sound, or its algebra right, so each result is typed. */
  private Outcome checked(Parsed parsed, Outcome typed, Outcome run) {
    if (keepsItsType(run)) {
      return run;
    }
    String culprit =
        new FaultLocaliser(language, programs, solver)
            .culprit(
                parsed.term(),
                typed.type().orElseThrow(),
                run.steps().isPresent() ? run : again(parsed, typed));
    return unsound(parsed, typed, run, "\n  " + culprit);
  }

  private boolean keepsItsType(Outcome run) {
    return run.status() != Outcome.Status.OK
        || ResultTyping.has(
            language, programs, solver, run.value().orElseThrow(), run.type().orElseThrow());
  }

  private Outcome unsound(Parsed parsed, Outcome typed, Outcome run, String culprit) {
    Printer printer = Printer.of(language);
    String message =
        "unsound: the result %s does not have the program's type, %s%s"
            .formatted(
                printer.brief(run.value().orElseThrow()),
                printer.brief(typed.type().orElseThrow()),
                culprit);
    return (run.steps().isPresent() ? typed.after(run.steps().getAsLong()) : typed)
        .failed(Outcome.Status.UNSOUND, new Diagnostic(new Span(parsed.source(), 0, 0), message));
  }

  /** Runs by the rules what the algebra ran, to explain it. */
  private Outcome again(Parsed parsed, Outcome typed) {
    return limited(
        parsed.source(),
        typed,
        () -> emitting(heard -> {}).byRules(parsed, typed, STEPS_TO_EXPLAIN, null));
  }

  private Diagnostic whyStuck(Parsed parsed, Outcome typed) {
    Outcome explained = again(parsed, typed);
    if (explained.status() == Outcome.Status.STUCK) {
      return explained.problem().orElseThrow();
    }
    return new Diagnostic(
        new Span(parsed.source(), 0, 0),
        explained.value().isPresent()
            ? "stuck: the evaluation algebra is stuck where the rules are not, which is a fault in a feature"
            : "stuck: no rule applies; the rules engine shows where");
  }

  private Outcome byRules(
      Parsed parsed, Outcome typed, long maxSteps, @Nullable Consumer<Stepper> afterStep) {
    Stepper stepper = solver.stepper(programs, parsed.term());
    long steps = 0;
    while (true) {
      long taken = stepper.steps(afterStep == null && steps < maxSteps ? maxSteps - steps : 1);
      if (taken == 0) {
        return in(stepper.state()).ended(parsed, typed.after(steps), stepper.program());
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
      steps += taken;
      if (afterStep != null) {
        afterStep.accept(stepper);
      }
      Emission fatal = stepper.hasEmitted() ? passOn(stepper.effects().emitted()) : null;
      if (fatal != null) {
        return aborted(parsed, typed.after(steps), fatal);
      }
    }
  }

  /** Reports what a step emitted, and returns the first that ends the program, if any does. */
  private @Nullable Emission passOn(List<Emission> emitted) {
    emitted.stream().filter(one -> !language.aborts(one.entity())).forEach(output);
    return emitted.stream().filter(one -> language.aborts(one.entity())).findFirst().orElse(null);
  }

  private Outcome aborted(Parsed parsed, Outcome run, Emission cause) {
    return run.valued(cause.value())
        .failed(
            Outcome.Status.ABORTED,
            new Diagnostic(
                new Span(parsed.source(), 0, 0),
                "aborted: uncaught @"
                    + cause.entity()
                    + "("
                    + Printer.of(language).show(cause.value())
                    + ")"));
  }

  private Outcome ended(Parsed parsed, Outcome run, Term<?> last) {
    Session session = solver.session();
    List<Programs> kinds = new ArrayList<>(List.of(programs));
    kinds.addAll(language.programs());
    Predicate<Term<?>> finished =
        term ->
            kinds.stream()
                .filter(kind -> kind.program().sort().equals(term.sort()))
                .limit(1)
                .anyMatch(kind -> session.first(kind.finished(term)).isPresent());
    return finished.test(last)
        ? run.valued(last)
        : run.failed(
            Outcome.Status.STUCK,
            diagnosis(parsed, session).stuck(programs.step(last), last, finished));
  }

  private Diagnosis diagnosis(Parsed parsed, Session session) {
    return new Diagnosis(language, Printer.of(language), parsed, session);
  }
}

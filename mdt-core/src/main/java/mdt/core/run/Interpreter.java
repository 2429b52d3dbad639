package mdt.core.run;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import mdt.api.eval.Emission;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Derivation;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Effects;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Preference;
import mdt.core.derive.Step;
import mdt.core.derive.Stepper;
import mdt.core.derive.Transition;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.eval.Evaluator;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parsed;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.text.Source;

/**
 * Parses, types and runs the programs of a language. It is immutable and safe to share. Its methods
 * throw {@link FeatureFault} if a feature's own code throws.
 */
public final class Interpreter {
  private final ProgramTyping typing;
  private final Parser parser;
  private final ComposedAlgebra algebra;
  private final boolean derives;
  private final Consumer<Emission> output;

  private Interpreter(
      ProgramTyping typing,
      Parser parser,
      ComposedAlgebra algebra,
      boolean derives,
      Consumer<Emission> output) {
    this.typing = typing;
    this.parser = parser;
    this.algebra = algebra;
    this.derives = derives;
    this.output = output;
  }

  /** Returns the interpreter for a language that says what a program is. */
  public static Interpreter of(Language language) {
    ProgramTyping typing = ProgramTyping.of(language);
    ComposedAlgebra algebra = new ComposedAlgebra(language, typing.solver());
    return new Interpreter(typing, Parser.of(language), algebra, /* derives= */ true, none -> {});
  }

  /**
   * Returns an interpreter that passes on what programs emit, as it comes. What aborts a program is
   * in its outcome instead.
   */
  public Interpreter emitting(Consumer<Emission> listener) {
    return new Interpreter(typing, parser, algebra, derives, listener);
  }

  /**
   * Returns an interpreter whose algebra has only the cases that features have written in Java. The
   * rules run any program that needs another case.
   */
  public Interpreter asWritten() {
    return new Interpreter(typing, parser, algebra, /* derives= */ false, output);
  }

  /**
   * Returns an interpreter whose rules follow a preference where a term has several steps. The
   * algebra ignores the preference.
   */
  public Interpreter preferring(Preference choice) {
    return new Interpreter(
        typing.with(typing.solver().preferring(choice)), parser, algebra, derives, output);
  }

  /** Finds the program's type. */
  public Outcome type(Source source) {
    return whenParsed(source, typing::type);
  }

  /**
   * Finds the type of the innermost subterm that contains the character at an index, and that the
   * typing rules ask about. A type error elsewhere in the program does not prevent this.
   *
   * @throws LimitExceeded if the rules loop
   */
  public Optional<TypedPart> typeAt(Parsed program, int index) {
    return DeepStack.call(() -> new SubtermTyping(typing, program, index).find());
  }

  /** Types the program and runs it. The limit on steps holds wherever the rules run it. */
  public Outcome run(Source source, Engine engine, long maxSteps) {
    return execute(
        source,
        execution -> {
          if (engine == Engine.RULES) {
            return execution.byRules(maxSteps, null);
          }
          Term<?> program = execution.parsed().term();
          Evaluator evaluator = derives ? algebra.evaluator(program) : algebra.asWritten();
          return execution.byAlgebra(evaluator, program, maxSteps);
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
    return execute(source, execution -> execution.byRules(maxSteps, afterStep));
  }

  /**
   * Types the program and reports every way in which it can step, up to so many terms, each at most
   * so many steps away. The outcome is that of the worst ending, and has no value.
   */
  public Outcome explore(
      Source source, long maxTerms, long maxSteps, Consumer<ReductionGraph> listener) {
    return execute(
        source,
        execution -> {
          ReductionGraph graph = new Exploration(execution, maxTerms, maxSteps).graph();
          listener.accept(graph);
          return Exploration.verdict(graph, execution.typed());
        });
  }

  /**
   * Derives the type of a program, if it has one. What the algorithm for subtyping derives is
   * checked.
   */
  public Optional<Derivation> typing(Term<?> program) {
    return typing.derivation(program);
  }

  /** Derives a step of a whole program, from the initial state. */
  public Derivation derivation(Step step) {
    return derivation(step, Effects.NONE);
  }

  /** Derives a step of a whole program, from the state that its effects start in. */
  public Derivation derivation(Step step, Effects effects) {
    List<Transition> all =
        typing.solver().transitions(typing.programs().in(effects.before()), step.before());
    return all.stream()
        .filter(one -> one.step().after().equals(step.after()) && one.effects().equals(effects))
        .filter(one -> one.step().rules().equals(step.rules()))
        .findFirst()
        .orElseGet(() -> all.get(0))
        .derivation();
  }

  private Outcome execute(Source source, Function<Execution, Outcome> run) {
    return whenParsed(source, parsed -> typing.execute(parsed, output, run));
  }

  private Outcome whenParsed(Source source, Function<Parsed, Outcome> next) {
    Sort<?> sort = typing.programs().program().sort();
    try {
      return Outcome.NOTHING.withinLimits(source, () -> next.apply(parser.parse(sort, source)));
    } catch (SyntaxError error) {
      return Outcome.of(error);
    }
  }
}

package mdt.core.run;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import mdt.api.define.Declarations;
import mdt.api.define.Programs;
import mdt.api.eval.Emission;
import mdt.api.limit.LimitExceeded;
import mdt.api.notation.Notation;
import mdt.api.notation.Template;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Entity;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Effects;
import mdt.core.derive.Session;
import mdt.core.derive.Step;
import mdt.core.derive.Stepper;
import mdt.core.engine.shape.Effectful;
import mdt.core.eval.Evaluator;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parsed;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Programs and declarations entered one after another, each in the scope of the declarations before
 * it. One thread at a time may use it. An entry that fails or is interrupted changes nothing.
 *
 * <p>Each entry is typed together with all the declarations, which may give them other types than
 * before. That is sound unless a declaration has changed the state, as by making a cell. Such a
 * declaration keeps its type, in which an unknown is weak: the first entry to solve it fixes it.
 */
public final class Workspace {
  private final Language language;
  private final Parser parser;
  private final Interpreter programs;
  private final Sort<?> programSort;
  private final @Nullable Declarations declarations;
  private final @Nullable Interpreter ofDeclarations;
  private @Nullable Evaluator evaluator;
  private @Nullable Term<?> declared;

  // An entry that may touch an entity is run by the rules, whose state a failure cannot spoil.
  private final Effectful effectful;
  private boolean declaredEffects;
  private Map<Entity<?>, Term<?>> state;

  /** What the rules have made of the declarations, if they have run them. */
  private @Nullable Term<?> evaluated;

  private List<Atom> weakTypings = List.of();

  private Workspace(Language language) {
    this.language = language;
    this.parser = Parser.of(language);
    this.programs = Interpreter.of(language);
    this.programSort = language.programs().get(0).program().sort();
    this.declarations =
        language.declarations().stream()
            .filter(one -> one.scope().sort().equals(programSort))
            .findFirst()
            .orElse(null);
    this.ofDeclarations =
        declarations == null ? null : new Interpreter(language, declarations.alone());
    this.evaluator = programs.evaluator();
    this.effectful = new Effectful(language);
    this.state = Effects.of(language.programs().get(0).step()).before();
  }

  /** Returns an empty workspace for a language that says what a program is. */
  public static Workspace of(Language language) {
    return new Workspace(language);
  }

  /** Reads a program or else a declaration, or throws the {@link SyntaxError} that got further. */
  public Parsed parse(Source source) {
    try {
      return parser.parse(programSort, source);
    } catch (SyntaxError asProgram) {
      if (declarations == null) {
        throw asProgram;
      }
      try {
        return parser.parse(declarations.join().sort(), source);
      } catch (SyntaxError asDeclaration) {
        throw asDeclaration.diagnostic().span().start() > asProgram.diagnostic().span().start()
            ? asDeclaration
            : asProgram;
      }
    }
  }

  /** Reads a declaration that is written as the start of a program, as in {@code let d}. */
  public Optional<Parsed> parseOpening(Source source) {
    if (declarations == null) {
      return Optional.empty();
    }
    Notation notation = language.owner(declarations.scope()).notations().get(declarations.scope());
    return notation != null && notation.template().pieces().get(0) instanceof Template.Token keyword
        ? parser.parseAfter(keyword.text(), declarations.join().sort(), source)
        : Optional.empty();
  }

  /** Reads an entry that has ended: as {@link #parseOpening} does, or else as {@link #parse}. */
  public Parsed parseEnded(Source source) {
    return parseOpening(source).orElseGet(() -> parse(source));
  }

  /** Splits a program into the declarations that it starts with, and then the rest. */
  public List<Parsed> unfold(Parsed entry) {
    List<Parsed> parts = new ArrayList<>();
    Term<?> rest = entry.term();
    while (declarations != null
        && rest instanceof Node<?> node
        && declarations.scope().built(node)) {
      parts.add(entry.around(node.argument(0)));
      rest = node.argument(1);
    }
    parts.add(entry.around(rest));
    return parts;
  }

  /** Tells whether an entry is a declaration, and not a program. */
  public boolean isDeclaration(Parsed entry) {
    return declarations != null && entry.term().sort().equals(declarations.join().sort());
  }

  /** Finds an entry's type. */
  public Outcome type(Parsed entry) {
    return withOwnType(entry, interpreter(entry).type(inScope(entry, declared)));
  }

  /** Runs a program, or runs a declaration and keeps it. Only a program has a value. */
  public Outcome enter(Parsed entry) {
    return enter(entry, unheard -> {});
  }

  /**
   * Runs an entry, and passes on what it emits. What it does to a threaded entity lasts, unless it
   * fails.
   */
  public Outcome enter(Parsed entry, Consumer<Emission> output) {
    return declaredEffects || effectful.isIn(List.of(entry.term()))
        ? enterByRules(entry, output)
        : enterPure(entry);
  }

  /** Returns the threaded entities, as the entries so far have left them. */
  public Map<Entity<?>, Term<?>> state() {
    return state;
  }

  /**
   * Returns the typings of the declarations that must keep their types, as far as the entries so
   * far have solved them.
   */
  public List<Atom> weakTypings() {
    return weakTypings;
  }

  private Outcome enterByRules(Parsed entry, Consumer<Emission> output) {
    Outcome typed = type(entry);
    AtomicReference<Stepper> last = new AtomicReference<>();
    Outcome run =
        typed.status() == Outcome.Status.OK
            ? follow(entry, output, Long.MAX_VALUE, last::setPlain)
            : typed;
    if (run.status() != Outcome.Status.OK) {
      return run;
    }
    Map<Entity<?>, Term<?>> after =
        Optional.ofNullable(last.get()).map(Stepper::state).orElse(state);
    try {
      weakTypings = DeepStack.call(() -> weakTypingsAfter(entry, after));
    } catch (LimitExceeded limit) {
      return typed.failed(
          Outcome.Status.LIMIT,
          new Diagnostic(new Span(entry.source(), 0, 0), String.valueOf(limit.getMessage())));
    }
    state = after;
    if (!isDeclaration(entry)) {
      return run;
    }
    declared = inScope(entry, declared).term();
    evaluated = run.value().orElseThrow();
    declaredEffects = true;
    return typed;
  }

  private List<Atom> weakTypingsAfter(Parsed entry, Map<Entity<?>, Term<?>> after) {
    if (declarations == null) {
      return weakTypings;
    }
    Programs notion = isDeclaration(entry) ? declarations.alone() : language.programs().get(0);
    Atom whole = notion.typing(inScope(entry, declared).term());
    List<Atom> typings = new ArrayList<>(weakTypings);
    if (isDeclaration(entry) && !after.equals(state) && mayHaveOtherTypes(whole)) {
      typings.add(notion.typing(entry.term()));
    }
    return typings.isEmpty()
        ? weakTypings
        : programs
            .keeping(typings)
            .session()
            .kept(whole)
            .orElseThrow(
                () ->
                    new LimitExceeded(
                        "inference limit: the type that this entry must keep was not found"));
  }

  /** Rules with modes leave nothing unknown, but a form may have two typing rules. */
  private boolean mayHaveOtherTypes(Atom typing) {
    Session session = programs.keeping(weakTypings).session();
    try {
      return session.unifies(typing) || session.answers(typing).size() > 1;
    } catch (LimitExceeded tooManyToList) {
      return true;
    }
  }

  /**
   * Runs an entry by the rules, in the state so far and under what the declarations have become.
   */
  private Outcome follow(
      Parsed entry, Consumer<Emission> output, long maxSteps, Consumer<Stepper> afterStep) {
    if (ofDeclarations != null && declared != null && evaluated == null) {
      Outcome before = ofDeclarations.run(entry.around(declared), Engine.RULES, Long.MAX_VALUE);
      if (before.status() != Outcome.Status.OK) {
        return before;
      }
      evaluated = before.value().orElseThrow();
    }
    return interpreter(entry)
        .in(state)
        .emitting(output)
        .follow(inScope(entry, declared), inScope(entry, evaluated), maxSteps, afterStep);
  }

  private Outcome enterPure(Parsed entry) {
    Evaluator compiler = evaluator;
    Parsed whole = inScope(entry, declared);
    if (!isDeclaration(entry)) {
      return programs.run(whole, compiler, entry.term(), Long.MAX_VALUE);
    }
    // Its type is worked out first, so that nothing can fail once its variables are kept.
    Outcome typed = type(entry);
    Outcome run =
        interpreter(entry).declare(whole, () -> compiler != null && compiler.declare(entry.term()));
    if (run.status() != Outcome.Status.OK) {
      return run;
    }
    declared = whole.term();
    evaluated = null;
    // The algebra cannot go on without the variables of a declaration that the rules had to run.
    evaluator = run.steps().isPresent() ? null : compiler;
    return typed;
  }

  /**
   * Traces a program as {@link Interpreter#trace} does, leaving the declarations out of each step.
   * Its effects do not last.
   */
  public Outcome trace(Parsed program, long maxSteps, int levels, Consumer<Step> listener) {
    return traceEffects(program, maxSteps, levels, (step, effects) -> listener.accept(step));
  }

  /** Traces a program, reporting with each step what it changed and emitted. */
  public Outcome traceEffects(
      Parsed program, long maxSteps, int levels, BiConsumer<Step, Effects> listener) {
    Function<Step, Optional<Step>> own = declared == null ? Optional::of : Workspace::within;
    return follow(
        program,
        unheard -> {},
        maxSteps,
        stepper ->
            own.apply(stepper.last(levels))
                .ifPresent(step -> listener.accept(step, stepper.effects())));
  }

  private static Optional<Step> within(Step step) {
    if (step.omitted() > 0) {
      return Optional.of(step);
    }
    return step.path().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Step(
                ((Node<?>) step.before()).argument(1),
                ((Node<?>) step.after()).argument(1),
                step.rules().subList(1, step.rules().size()),
                step.path().subList(1, step.path().size()),
                0));
  }

  private Interpreter interpreter(Parsed entry) {
    return (ofDeclarations != null && isDeclaration(entry) ? ofDeclarations : programs)
        .keeping(weakTypings);
  }

  private Parsed inScope(Parsed entry, @Nullable Term<?> earlier) {
    if (declarations == null || earlier == null) {
      return entry;
    }
    return entry.around(
        (isDeclaration(entry) ? declarations.join() : declarations.scope())
            .apply(earlier, entry.term()));
  }

  /** The type of all declarations joined would bury that of the new one, which a premise gives. */
  private Outcome withOwnType(Parsed entry, Outcome joined) {
    if (!isDeclaration(entry) || joined.type().isEmpty()) {
      return joined;
    }
    return joined.program().flatMap(interpreter(entry)::typing).stream()
        .flatMap(derivation -> Lists.reverse(derivation.premises()).stream())
        .map(Derivation::conclusion)
        .filter(premise -> premise.inputs().contains(entry.term()) && premise.outputs().size() == 1)
        .findFirst()
        .map(premise -> joined.typed(premise.outputs().get(0)))
        .orElse(joined);
  }
}

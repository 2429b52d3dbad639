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
import mdt.core.eval.ComposedAlgebra;
import mdt.core.eval.Evaluator;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parsed;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Programs and declarations entered one after another, as in a REPL, each in the scope of the
 * declarations before it. One thread at a time may use it. An entry that fails or is interrupted
 * changes nothing.
 *
 * <p>Each entry is typed together with all the declarations, so a declaration may get another type
 * than before. That would be unsound for a declaration that changed the state, such as one that
 * made a reference. Such a declaration keeps its type. The unknowns in that type are weak, as in
 * OCaml: the first entry that solves an unknown fixes it.
 */
public final class Workspace {
  private final Language language;
  private final Parser parser;
  private final ProgramTyping ofPrograms;
  private final Sort<?> programSort;
  private final @Nullable Declarations declarations;

  private @Nullable Evaluator evaluator;
  private @Nullable Term<?> declared;

  // The rules run each entry that may touch an entity. Their state is an immutable term, so an
  // entry that fails cannot leave it half changed.
  private final Effectful effectful;
  private boolean declaredEffects;
  private Map<Entity<?>, Term<?>> state;

  /** What the rules have made of the declarations, if they have run them. */
  private @Nullable Term<?> evaluated;

  private List<Atom> weakTypings = List.of();

  private Workspace(Language language) {
    this.language = language;
    this.parser = Parser.of(language);
    this.ofPrograms = ProgramTyping.of(language);
    this.programSort = ofPrograms.programs().program().sort();
    this.declarations =
        language.declarations().stream()
            .filter(one -> one.scope().sort().equals(programSort))
            .findFirst()
            .orElse(null);
    this.evaluator = new ComposedAlgebra(language, ofPrograms.solver()).evaluator();
    this.effectful = new Effectful(language);
    this.state = Effects.of(ofPrograms.programs().step()).before();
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
    return withOwnType(entry, typing(entry).type(inScope(entry, declared)));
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
      return typed.failed(Outcome.Status.LIMIT, entry.source(), String.valueOf(limit.getMessage()));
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
    Programs programs = typing(entry).programs();
    Atom whole = programs.typing(inScope(entry, declared).term());
    List<Atom> typings = new ArrayList<>(weakTypings);
    if (isDeclaration(entry) && !after.equals(state) && mayHaveOtherTypes(whole)) {
      typings.add(programs.typing(entry.term()));
    }
    if (typings.isEmpty()) {
      return weakTypings;
    }
    Optional<List<Atom>> solved = ofPrograms.solver().keeping(typings).session().kept(whole);
    return solved.orElseThrow(
        () ->
            new LimitExceeded("inference limit: the type that this entry must keep was not found"));
  }

  /** Tells whether typing again could give another type, by inference or by another rule. */
  private boolean mayHaveOtherTypes(Atom typing) {
    Session session = ofPrograms.solver().keeping(weakTypings).session();
    try {
      return session.unifies(typing) || session.answers(typing).size() > 1;
    } catch (LimitExceeded tooManyToList) {
      return true;
    }
  }

  /** Runs an entry by the rules, in the current state and under the evaluated declarations. */
  private Outcome follow(
      Parsed entry, Consumer<Emission> output, long maxSteps, Consumer<Stepper> afterStep) {
    if (declarations != null && declared != null && evaluated == null) {
      Outcome before =
          ofPrograms
              .with(declarations.alone())
              .execute(
                  entry.around(declared), unheard -> {}, run -> run.byRules(Long.MAX_VALUE, null));
      if (before.status() != Outcome.Status.OK) {
        return before;
      }
      evaluated = before.value().orElseThrow();
    }
    ProgramTyping typing = typing(entry);
    Parsed running = inScope(entry, evaluated);
    Function<Execution, Outcome> run = one -> one.continuedAs(running).byRules(maxSteps, afterStep);
    return typing.with(typing.programs().in(state)).execute(inScope(entry, declared), output, run);
  }

  private Outcome enterPure(Parsed entry) {
    Evaluator compiler = evaluator;
    Parsed whole = inScope(entry, declared);
    if (!isDeclaration(entry)) {
      return ofPrograms.execute(
          whole,
          unheard -> {},
          run ->
              compiler == null
                  ? run.byRules(Long.MAX_VALUE, null)
                  : run.byAlgebra(compiler, entry.term(), Long.MAX_VALUE));
    }
    // The declaration is typed first, so that nothing can fail after the evaluator has bound its
    // variables.
    Outcome typed = type(entry);
    Outcome run =
        typing(entry).execute(whole, unheard -> {}, one -> one.declare(compiler, entry.term()));
    if (run.status() != Outcome.Status.OK) {
      return run;
    }
    declared = whole.term();
    evaluated = null;
    // If the rules ran the declaration, the evaluator lacks its variables and is of no further use.
    evaluator = run.isByRules() ? null : compiler;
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
    Function<Step, Optional<Step>> own =
        declared == null ? Optional::of : Workspace::withoutDeclarations;
    Consumer<Stepper> report =
        run -> own.apply(run.last(levels)).ifPresent(step -> listener.accept(step, run.effects()));
    return follow(program, unheard -> {}, maxSteps, report);
  }

  /** Strips the outermost construct, which binds the declarations, from a step. */
  private static Optional<Step> withoutDeclarations(Step step) {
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

  private ProgramTyping typing(Parsed entry) {
    ProgramTyping keeping = ofPrograms.with(ofPrograms.solver().keeping(weakTypings));
    return declarations != null && isDeclaration(entry)
        ? keeping.with(declarations.alone())
        : keeping;
  }

  /** Puts an entry in the scope of the earlier declarations, if there are any. */
  private Parsed inScope(Parsed entry, @Nullable Term<?> earlier) {
    if (declarations == null || earlier == null) {
      return entry;
    }
    return entry.around(
        (isDeclaration(entry) ? declarations.join() : declarations.scope())
            .apply(earlier, entry.term()));
  }

  /** Finds the newest declaration's own type, in a premise of the typing of them all. */
  private Outcome withOwnType(Parsed entry, Outcome joined) {
    if (!isDeclaration(entry) || joined.type().isEmpty()) {
      return joined;
    }
    return joined.program().flatMap(typing(entry)::derivation).stream()
        .flatMap(derivation -> Lists.reverse(derivation.premises()).stream())
        .map(Derivation::conclusion)
        .filter(premise -> premise.inputs().contains(entry.term()) && premise.outputs().size() == 1)
        .findFirst()
        .map(premise -> joined.typed(premise.outputs().get(0)))
        .orElse(joined);
  }
}

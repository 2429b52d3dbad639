package mdt.core.derive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Answers one query by unification, for rules that have no modes. Each premise is solved for its
 * inputs, and its outputs are compared afterwards, so that a mismatch is found where the rules
 * engine would find it.
 */
final class Inference {
  private static final int MOST_RETRIES = 1_000_000;
  private static final int MOST_GUESSES = 100;

  /** The rules not yet tried on a premise, and the state to try them in. */
  private record Choice(
      @Nullable Activation caller,
      List<Term<?>> inputs,
      List<Rule> rules,
      int mark,
      long progress) {}

  final WeakTypes weak;
  private final Solver solver;
  private final Language language;
  private final boolean recording;
  private final TypeUnifier unifier;
  private final Map<LookUp, ListIndex> indexes = new HashMap<>();
  private final Deque<Choice> choices = new ArrayDeque<>();
  private long progress;
  private int retries;

  /** Whether it left a way untried, so that the rules may derive what it did not. */
  private boolean gaveUp;

  // Only an error needs these, so they are kept in a second run.
  private boolean explaining;
  private long furthest = -1;
  private Supplier<Mismatch> mismatch =
      () ->
          new Mismatch(
              List.of(), Optional.empty(), Optional.empty(), Mismatch.Obstacle.CLASH, List.of());
  private List<Term<?>> lastWaiting = List.of();

  Inference(Solver solver, boolean recording) {
    this.solver = solver;
    this.language = solver.language;
    this.recording = recording;
    this.unifier = new TypeUnifier(solver.scopes);
    this.weak = new WeakTypes(solver, unifier);
  }

  /** Returns the first answer, which is the most general if the rules leave no choice. */
  Optional<Atom> answer(Atom query) {
    return solve(query, outputs -> true)
        .map(
            root ->
                query.withOutputs(
                    new OpenTerms(language, unifier, /* ground= */ false).of(root.outputs())));
  }

  boolean holds(Atom claim) {
    return solve(claim, outputs -> unifier.unifyAll(claim.outputs(), outputs)).isPresent();
  }

  boolean refutes(Atom claim) {
    return !holds(claim) && !gaveUp;
  }

  Optional<Derivation> derivation(Atom query) {
    return solve(query, outputs -> true)
        .map(
            root -> {
              OpenTerms terms = new OpenTerms(language, unifier, /* ground= */ true);
              // The answer's holes are named first, as they are when it is given alone.
              terms.of(root.outputs());
              return root.derivation(terms);
            });
  }

  Mismatch mismatch(Atom query) {
    explaining = true;
    solve(query, outputs -> true);
    return mismatch.get();
  }

  private Optional<Activation> solve(Atom query, Predicate<List<Term<?>>> wanted) {
    TypingBudget budget = new TypingBudget(solver, query, TypingBudget.Method.UNIFICATION);
    Activation now = ask(null, query, query.inputs());
    while (true) {
      Interruption.check();
      progress++;
      if (now != null && now.next() == 0) {
        budget.spend(now.rule());
      }
      if (now == null) {
        if (choices.isEmpty()) {
          return Optional.empty();
        }
        now = retry();
      } else if (now.next() < now.rule().premises().size()) {
        now = takeUp(now);
      } else if (!weak.isEmpty()
          && !weak.admit(now.rule().judgment(), now.instance().inputs, now.outputs())) {
        now = null;
      } else if (now.caller() != null) {
        now = give(now.caller(), now.outputs(), recording ? now : null);
      } else if (!wanted.test(now.outputs())) {
        now = null;
      } else if (unifier.solvePostponed()) {
        return Optional.of(now);
      } else {
        List<Term<?>> place = lastWaiting;
        gaveUp = true;
        furthest = Long.MAX_VALUE;
        mismatch =
            () ->
                new Mismatch(
                    place,
                    Optional.empty(),
                    Optional.empty(),
                    Mismatch.Obstacle.UNDETERMINED,
                    List.of());
        now = null;
      }
    }
  }

  private @Nullable Activation takeUp(Activation use) {
    Atom premise = use.premise();
    List<Term<?>> inputs = use.instance().instantiate(premise.inputs());
    if (premise.relation() instanceof Judgment) {
      LookUp shape = recording ? null : solver.procedure(premise).lookUp();
      if (shape == null || !shape.canAnswer(inputs)) {
        return ask(use, premise, inputs);
      }
      Optional<List<Term<?>>> found = shape.answer(inputs, indexes);
      return found.isEmpty() ? fail(use, null) : give(use, found.get(), null);
    }
    if (!inputs.stream().allMatch(Term::isGround)) {
      gaveUp = true;
      return fail(use, null);
    }
    if (premise.relation() instanceof Primitive primitive) {
      return give(use, List.of(FeatureFault.call(primitive, inputs, use.rule(), language)), null);
    }
    return inputs.get(0).equals(inputs.get(1)) ? fail(use, null) : use.advance(null);
  }

  private @Nullable Activation ask(@Nullable Activation caller, Atom atom, List<Term<?>> inputs) {
    List<Rule> rules = unifier.candidates((Judgment) atom.relation(), inputs, language);
    Activation first = first(new Choice(caller, inputs, rules, unifier.mark(), progress));
    return first == null && caller != null ? fail(caller, null) : first;
  }

  private @Nullable Activation retry() {
    Choice choice = choices.pop();
    // Under many guesses the terms are large, so a choice there counts for more.
    retries += 1 + (choice.caller() == null ? 0 : choice.caller().guesses());
    if (retries > MOST_RETRIES) {
      throw new LimitExceeded(
          "inference limit: the rules leave more than "
              + MOST_RETRIES
              + " choices to try, among them rule "
              + choice.rules().get(0));
    }
    unifier.undo(choice.mark());
    progress = choice.progress();
    return first(choice);
  }

  /** Starts on the first rule that fits, and notes the others for later. */
  private @Nullable Activation first(Choice choice) {
    List<Rule> rules = choice.rules();
    for (int i = 0; i < rules.size(); i++) {
      Activation use =
          Activation.start(
              new RuleInstance(rules.get(i), choice.inputs(), unifier, solver.scopes),
              choice.caller(),
              unifier);
      if (use.depth() > Limits.DERIVATION_DEPTH) {
        throw new LimitExceeded(
            "derivation limit: more than "
                + Limits.DERIVATION_DEPTH
                + " rules deep, which may be a loop through rule "
                + use.rule()
                + " of "
                + language.owner(use.rule()));
      }
      if (use.guesses() > MOST_GUESSES) {
        throw new LimitExceeded(
            "inference limit: more than "
                + MOST_GUESSES
                + " rules within each other guess at an unknown term, among them rule "
                + Objects.requireNonNull(use.caller()).rule());
      }
      boolean repeats = use.repeatsACaller();
      gaveUp |= repeats;
      if (!repeats && use.instance().matchAll(use.rule().conclusion().inputs(), choice.inputs())) {
        if (i + 1 < rules.size()) {
          choices.push(
              new Choice(
                  choice.caller(),
                  choice.inputs(),
                  rules.subList(i + 1, rules.size()),
                  choice.mark(),
                  choice.progress()));
        }
        return use;
      }
      unifier.undo(choice.mark());
    }
    return null;
  }

  private @Nullable Activation give(
      Activation use, List<Term<?>> outputs, @Nullable Activation finished) {
    int mark = unifier.mark();
    Activation next = use.advance(finished);
    unifier.cyclic = false;
    if (next.instance().matchAll(use.premise().outputs(), outputs)) {
      if (explaining && unifier.hasPostponedSince(mark)) {
        lastWaiting = next.instance().instantiate(use.premise().inputs());
      }
      return next;
    }
    unifier.undo(mark);
    return fail(use, outputs);
  }

  private @Nullable Activation fail(Activation use, @Nullable List<Term<?>> found) {
    if (explaining && progress > furthest) {
      furthest = progress;
      OpenTerms terms = new OpenTerms(language, unifier, /* ground= */ false);
      Activation copy = use.advance(null);
      List<Term<?>> expected = terms.of(copy.instance().instantiate(use.premise().outputs()));
      List<Term<?>> given = found == null ? null : terms.of(found);
      Atom premise =
          new Atom(
                  use.premise().relation(),
                  terms.of(copy.instance().instantiate(use.premise().arguments())))
              .withOutputs(expected);
      Mismatch.Obstacle obstacle =
          found != null && unifier.cyclic ? Mismatch.Obstacle.CYCLE : Mismatch.Obstacle.CLASH;
      mismatch =
          () ->
              new Mismatch(
                  use.enclosingInputs(),
                  Optional.of(new Failure(use.rule(), use.next(), premise)),
                  Optional.ofNullable(given).map(premise::withOutputs),
                  obstacle,
                  List.of());
    }
    return null;
  }
}

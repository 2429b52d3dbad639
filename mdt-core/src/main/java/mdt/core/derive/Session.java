package mdt.core.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import org.jspecify.annotations.Nullable;

/** Queries that share a table of answers, so that a shared subterm is worked on once. */
public final class Session {
  private static final int MOST_DEPTH = 400_000;
  private static final int MOST_SOLUTIONS = 10_000;

  private final Language language;
  private final Map<List<Object>, Optional<List<Solution>>> table = new HashMap<>();
  private int depth;

  Session(Language language) {
    this.language = language;
  }

  /** See {@link Solver#solve}. */
  public List<Solution> solve(Atom query) {
    List<Solution> fitting = new ArrayList<>(1);
    for (Solution solution : answers(query)) {
      if (new Match().match(query, solution.atom(), /* inputs= */ false)) {
        fitting.add(solution);
      }
    }
    return fitting;
  }

  /** Returns all that the rules give for the query's inputs, whatever its outputs. */
  public List<Solution> answers(Atom query) {
    return answers(query, null);
  }

  /**
   * Returns, for each rule whose conclusion fits the query's inputs, the furthest premise that
   * fails.
   */
  public List<Failure> failures(Atom query) {
    List<Failure> failures = new ArrayList<>();
    for (Rule rule : language.candidates(query)) {
      Match match = new Match();
      List<Failure> own = new ArrayList<>();
      if (match.match(rule.conclusion(), query, /* inputs= */ true)) {
        premises(rule, 0, match, new ArrayList<>(), new ArrayList<>(), own);
      }
      own.stream().max(Comparator.comparingInt(Failure::index)).ifPresent(failures::add);
    }
    return failures;
  }

  private List<Solution> answers(Atom query, @Nullable Rule asker) {
    List<Object> key = new ArrayList<>(4);
    key.add(query.relation());
    for (int i = 0; i < query.arguments().size(); i++) {
      if (query.relation().isInput(i)) {
        key.add(query.argument(i));
      }
    }
    // An empty entry marks a query that is still being answered.
    Optional<List<Solution>> known = table.putIfAbsent(key, Optional.empty());
    if (known != null) {
      return known.orElseThrow(() -> limit(asker, "loops: a premise leads back to its own query"));
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (++depth > MOST_DEPTH) {
      throw limit(asker, "is past the derivation limit of " + MOST_DEPTH + " levels, and may loop");
    }
    List<Solution> solutions = new ArrayList<>(1);
    for (Rule rule : language.candidates(query)) {
      Match match = new Match();
      if (match.match(rule.conclusion(), query, /* inputs= */ true)) {
        premises(rule, 0, match, new ArrayList<>(), solutions, null);
      }
    }
    depth--;
    table.put(key, Optional.of(solutions));
    return solutions;
  }

  private void premises(
      Rule rule,
      int index,
      Match match,
      List<Derivation> above,
      List<Solution> solutions,
      @Nullable List<Failure> failures) {
    if (index == rule.premises().size()) {
      conclude(rule, match, above, solutions);
      return;
    }
    Atom pattern = rule.premises().get(index);
    Atom premise = pattern.substitute(match::valueOf);
    int mark = match.mark();
    boolean held = false;
    if (premise.relation() instanceof Judgment) {
      for (Solution answer : answers(premise, rule)) {
        if (match.match(pattern, answer.atom(), /* inputs= */ false)) {
          held = true;
          above.add(answer.derivation());
          premises(rule, index + 1, match, above, solutions, failures);
          above.remove(above.size() - 1);
        }
        match.undo(mark);
      }
    } else {
      held = builtIn(rule, premise, match);
      if (held) {
        premises(rule, index + 1, match, above, solutions, failures);
      }
      match.undo(mark);
    }
    if (!held && failures != null) {
      failures.add(new Failure(rule, index, premise));
    }
  }

  private boolean builtIn(Rule rule, Atom premise, Match match) {
    if (!(premise.relation() instanceof Primitive primitive)) {
      return !premise.argument(0).equals(premise.argument(1));
    }
    Term<?> result;
    try {
      result = primitive.apply(premise.arguments());
    } catch (RuntimeException | LinkageError thrown) {
      throw new FeatureFault(
          "the primitive " + primitive + " in rule " + rule + " of " + language.owner(rule),
          thrown);
    }
    return match.match(premise.argument(premise.arguments().size() - 1), result);
  }

  private void conclude(Rule rule, Match match, List<Derivation> above, List<Solution> solutions) {
    Atom atom = rule.conclusion().substitute(match::valueOf);
    for (Solution earlier : solutions) {
      if (earlier.atom().equals(atom)) {
        return;
      }
    }
    if (solutions.size() == MOST_SOLUTIONS) {
      throw limit(rule, "is past the limit of " + MOST_SOLUTIONS + " answers to one query");
    }
    List<Term<?>> terms = new ArrayList<>(rule.variables().size());
    for (Var<?> variable : rule.variables()) {
      terms.add(match.valueOf(variable));
    }
    solutions.add(new Solution(atom, Derivation.of(rule, terms, above)));
  }

  private LimitExceeded limit(@Nullable Rule rule, String what) {
    return new LimitExceeded(
        (rule == null ? "a rule" : "rule " + rule + " of " + language.owner(rule)) + " " + what);
  }
}

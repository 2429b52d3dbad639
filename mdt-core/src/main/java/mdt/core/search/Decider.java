package mdt.core.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Session;
import mdt.core.term.scope.VariableKind;

/** Answers questions by trying every rule. Each method throws {@link Undecided} if cut off. */
final class Decider {
  private static final int FUEL = 5_000;
  private static final int CELLS = 400_000;

  private final Space space;
  private final Coverage coverage;

  Decider(Space space, Coverage coverage) {
    this.space = space;
    this.coverage = coverage;
  }

  /** Finds the first acceptable answer that agrees with the terms given. */
  Optional<Instance> find(Question question, Instance given, Predicate<Instance> accept) {
    Search search = new Search(question, given);
    search.refuel(FUEL, CELLS);
    Optional<Instance> found = search.next();
    while (found.isPresent() && !accept.test(found.get())) {
      found = search.next();
    }
    if (found.isEmpty() && (search.guessed || !search.isExhausted())) {
      throw new Undecided();
    }
    return found;
  }

  /** Returns an answer for each different term that the variable can stand for. */
  List<Instance> all(Question question, Instance given, Var<?> variable) {
    Map<Term<?>, Instance> found = new LinkedHashMap<>();
    find(
        question,
        given,
        instance -> {
          found.putIfAbsent(instance.get(variable), instance);
          return false;
        });
    return List.copyOf(found.values());
  }

  /** Tells whether any of the questions has an answer. */
  boolean holds(List<Question> alternatives, Instance given) {
    for (Question question : alternatives) {
      if (find(question, given, any -> true).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private final class Search extends Resolution {
    // Only a few literals are tried, so after a guess failure refutes nothing.
    private boolean guessed;

    Search(Question question, Instance given) {
      super(Decider.this.space, coverage, question, given);
    }

    @Override
    boolean isUrgent(Goal goal) {
      return goal.unknownInput() == null;
    }

    @Override
    boolean canWait(Goal goal) {
      return isOrdered(goal)
          && IntStream.range(0, goal.arguments.length)
              .anyMatch(i -> goal.relation.isInput(i) && whole(goal.arguments[i]) == null);
    }

    private boolean isOrdered(Goal goal) {
      return !space.orders.isEmpty()
          && (space.orders.subsumption(goal.relation) != null
              || space.orders.order(goal.relation) != null);
    }

    /**
     * Subsumption and transitivity could be tried without end, so the algorithm for subtyping
     * answers where it can.
     */
    @Override
    List<Move> moves(Goal goal) {
      List<Move> moves = goal.moves();
      if (!isOrdered(goal)) {
        return moves;
      }
      List<Term<?>> terms = new ArrayList<>();
      for (Cell cell : goal.arguments) {
        Term<?> term = whole(cell);
        terms.add(term == null ? cell.sort.variable("open").withSerial(terms.size()) : term);
      }
      Atom query = new Atom(goal.relation, terms);
      if (!query.inputVariables().isEmpty()) {
        guessed = true;
        moves.removeIf(move -> space.isStructural(move.rule()));
        return moves;
      }
      try {
        Session session = space.solver.session();
        Atom answer =
            session.first(query).filter(one -> one.outputVariables().isEmpty()).orElse(null);
        guessed |= answer == null ? !session.refutes(query) : !answer.equals(query);
        return answer == null
            ? List.of()
            : List.of(new Move(Move.NO_RULE, answer.arguments(), List.of(), 0, 0));
      } catch (LimitExceeded | FeatureFault stopped) {
        throw new Undecided();
      }
    }

    @Override
    List<Move> guesses(Sort<?> sort) {
      guessed = true;
      return space.terms.layers(sort);
    }

    @Override
    void fillsForACall() {
      guessed = true;
    }

    @Override
    List<Move> fillers(Sort<?> sort, List<VariableKind> binders) {
      return space.terms.simplest(sort).stream()
          .limit(1)
          .map(term -> Move.filling(term, 0))
          .toList();
    }
  }
}

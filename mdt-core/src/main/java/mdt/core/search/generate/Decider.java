package mdt.core.search.generate;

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
public final class Decider {
  private static final int FUEL = 5_000;
  private static final int WORK = 400_000;

  private final SearchSpace space;
  private final Coverage coverage;

  public Decider(SearchSpace space, Coverage coverage) {
    this.space = space;
    this.coverage = coverage;
  }

  /** Finds the first acceptable answer that agrees with the terms given. */
  public Optional<Instance> find(SearchQuery query, Instance given, Predicate<Instance> accept) {
    Search search = new Search(query, given);
    search.refuel(FUEL, WORK);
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
  public List<Instance> all(SearchQuery query, Instance given, Var<?> variable) {
    Map<Term<?>, Instance> found = new LinkedHashMap<>();
    find(
        query,
        given,
        instance -> {
          found.putIfAbsent(instance.get(variable), instance);
          return false;
        });
    return List.copyOf(found.values());
  }

  /** Tells whether any of the questions has an answer. */
  public boolean holds(List<SearchQuery> alternatives, Instance given) {
    for (SearchQuery query : alternatives) {
      if (find(query, given, any -> true).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private final class Search extends Resolution {
    // Only a few literals are tried, so after a guess failure refutes nothing.
    private boolean guessed;

    Search(SearchQuery query, Instance given) {
      super(Decider.this.space, coverage, query, given);
    }

    @Override
    boolean isUrgent(SearchGoal goal) {
      return goal.unknownInput() == null;
    }

    @Override
    boolean canWait(SearchGoal goal) {
      return isOrdered(goal)
          && IntStream.range(0, goal.arguments.length)
              .anyMatch(i -> goal.relation.isInput(i) && whole(goal.arguments[i]) == null);
    }

    private boolean isOrdered(SearchGoal goal) {
      return !space.subtyping.isEmpty()
          && (space.subtyping.subsumption(goal.relation) != null
              || space.subtyping.order(goal.relation) != null);
    }

    /**
     * Subsumption and transitivity could be tried without end, so the algorithm for subtyping
     * answers where it can.
     */
    @Override
    List<HornClause> clauses(SearchGoal goal) {
      List<HornClause> clauses = goal.clauses();
      if (!isOrdered(goal)) {
        return clauses;
      }
      List<Term<?>> terms = new ArrayList<>();
      for (LogicTerm argument : goal.arguments) {
        Term<?> term = whole(argument);
        terms.add(term == null ? argument.sort.variable("open").withSerial(terms.size()) : term);
      }
      Atom atom = new Atom(goal.relation, terms);
      if (!atom.inputVariables().isEmpty()) {
        guessed = true;
        clauses.removeIf(clause -> space.isStructural(clause.rule()));
        return clauses;
      }
      try {
        Session session = space.solver.session();
        Atom answer =
            session.first(atom).filter(one -> one.outputVariables().isEmpty()).orElse(null);
        guessed |= answer == null ? !session.refutes(atom) : !answer.equals(atom);
        return answer == null
            ? List.of()
            : List.of(new HornClause(HornClause.NO_RULE, answer.arguments(), List.of(), 0, 0));
      } catch (LimitExceeded | FeatureFault stopped) {
        throw new Undecided();
      }
    }

    @Override
    List<HornClause> guesses(Sort<?> sort) {
      guessed = true;
      return space.terms.layers(sort);
    }

    @Override
    void fillsForACall() {
      guessed = true;
    }

    @Override
    List<HornClause> fillers(Sort<?> sort, List<VariableKind> binders) {
      return space.terms.simplest(sort).stream()
          .limit(1)
          .map(term -> HornClause.fact(term, 0))
          .toList();
    }
  }
}

package mdt.core.coq;

import static mdt.core.coq.Gallina.apply;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Functions;

/**
 * The facts and solved equations on one path through a proof. The kernel compares formulas modulo
 * the equations; Coq does not, so the goal is rewritten when a variable is solved, and a fact when
 * it is used.
 */
final class Facts {
  /** A Coq term that proves a formula, whose judgments are read in this relation. */
  record Evidence(String term, Formula formula, String relation) {
    Evidence(String term, Formula formula) {
      this(term, formula, Gallina.HOLDS);
    }

    Atom atom() {
      return (Atom) formula;
    }
  }

  private record Solved(Var<?> variable, Term<?> value, String equation) {
    Formula in(Formula formula) {
      return formula.substitute(free -> free.equals(variable) ? value : free);
    }
  }

  private static final Formula FALSE = Formula.or();

  private final Gallina coq;
  private final Map<Integer, Evidence> facts = new HashMap<>();
  private final List<Solved> solved = new ArrayList<>();
  private final List<Evidence> deferred = new ArrayList<>();
  private final Functions functions;
  private final Equations equations;
  private int hypotheses;

  Facts(Gallina coq, Functions functions) {
    this.coq = coq;
    this.functions = functions;
    equations = new Equations(functions);
  }

  Facts(Facts other) {
    coq = other.coq;
    facts.putAll(other.facts);
    solved.addAll(other.solved);
    deferred.addAll(other.deferred);
    functions = other.functions;
    equations = new Equations(other.equations);
    hypotheses = other.hypotheses;
  }

  /** Returns a new hypothesis, which the caller must bind. */
  Evidence suppose(Formula formula) {
    return new Evidence(Identifiers.hypothesis(hypotheses++), formula);
  }

  /** Supposes that two atoms have the same arguments. */
  List<Evidence> equate(Atom left, Atom right) {
    return equate(left.arguments(), right.arguments());
  }

  private List<Evidence> equate(List<Term<?>> left, List<Term<?>> right) {
    return Gallina.equations(left, right).stream().map(this::suppose).toList();
  }

  /** Supposes the facts with these numbers, and returns the hypotheses to bind. */
  List<String> assume(int first, List<Atom> atoms) {
    List<String> names = new ArrayList<>();
    for (Atom atom : atoms) {
      Evidence fact = suppose(atom);
      put(first + names.size(), fact);
      names.add(fact.term());
    }
    return names;
  }

  void put(int name, Evidence evidence) {
    facts.put(name, evidence);
  }

  /** Returns a fact with the equations applied. */
  Evidence get(int name) {
    return current(Objects.requireNonNull(facts.get(name)));
  }

  /** Returns an equation that solving put aside. */
  Evidence deferred(Formula equation) {
    return deferred.stream()
        .map(this::current)
        .filter(one -> one.formula().equals(equation))
        .findFirst()
        .orElseThrow();
  }

  Formula resolve(Formula formula) {
    return equations.resolve(formula);
  }

  String term(Term<?> term) {
    return coq.term(equations.resolve(term));
  }

  private Evidence current(Evidence evidence) {
    String term = evidence.term();
    Formula formula = evidence.formula();
    for (Solved step : solved) {
      Formula next = step.in(formula);
      if (!next.equals(formula)) {
        term = apply("cast", motive(step, formula, evidence.relation()), step.equation(), term);
        formula = next;
      }
    }
    Formula unfolded = functions.unfold(formula);
    // Coq unfolds calls unasked, but infers implicit arguments only from what is written.
    return new Evidence(
        unfolded.equals(formula)
            ? term
            : "(" + term + " : " + coq.formula(unfolded, evidence.relation()) + ")",
        unfolded,
        evidence.relation());
  }

  private String motive(Solved step, Formula formula, String relation) {
    return "(fun " + coq.binder(step.variable()) + " => " + coq.formula(formula, relation) + ")";
  }

  /** Proves {@code False} from equations that have no unifier, or from one if it is enough. */
  String refute(List<Evidence> pending) {
    List<Evidence> enough =
        pending.stream()
            .filter(
                one ->
                    new Equations(equations).solve(side(one, 0), side(one, 1))
                        == Equations.Outcome.CLASH)
            .limit(1)
            .toList();
    return solve(
        enough.isEmpty() ? pending : enough,
        FALSE,
        () -> {
          throw new IllegalStateException("the equations of a refuted branch have a unifier");
        });
  }

  /**
   * Solves equations, and goes on with the rest. The kernel's own solver makes every choice, and
   * this only writes down its moves. The goal is already resolved.
   */
  String solve(List<Evidence> pending, Formula goal, Supplier<String> rest) {
    Deque<Equations.Move> moves = new ArrayDeque<>();
    equations.solve(
        Lists.transform(pending, one -> side(one, 0)),
        Lists.transform(pending, one -> side(one, 1)),
        moves::add);
    return follow(moves, pending, goal, rest);
  }

  private String follow(
      Deque<Equations.Move> moves, List<Evidence> pending, Formula goal, Supplier<String> rest) {
    if (moves.isEmpty()) {
      return rest.get();
    }
    Evidence equation = current(pending.get(0));
    List<Evidence> later = pending.subList(1, pending.size());
    Term<?> a = side(equation, 0);
    Term<?> b = side(equation, 1);
    Function<Formula, String> onward = next -> follow(moves, later, next, rest);
    return switch (moves.remove()) {
      case SKIP -> onward.apply(goal);
      case DEFER -> {
        deferred.add(equation);
        yield onward.apply(goal);
      }
      case SPLIT -> {
        List<Evidence> parts = equate(((Node<?>) a).arguments(), ((Node<?>) b).arguments());
        yield apply(
            coq.derived(coq.name(((Node<?>) a).constructor()), "injective"),
            equation.term(),
            "(" + coq.formula(goal) + ")",
            Gallina.fun(terms(parts), follow(moves, Gallina.concat(parts, later), goal, rest)));
      }
      case BIND_LEFT -> bind(new Solved((Var<?>) a, b, equation.term()), equation, goal, onward);
      case BIND_RIGHT ->
          bind(new Solved((Var<?>) b, a, apply("eq_sym", equation.term())), equation, goal, onward);
      case CLASH ->
          a.sort().isLiteral()
              ? apply(
                  "distinct",
                  coq.decider(a.sort()),
                  coq.term(a),
                  coq.term(b),
                  "eq_refl",
                  equation.term())
              : apply("apart", coq.derived(coq.name(a.sort()), "tag"), equation.term(), "eq_refl");
    };
  }

  private String bind(
      Solved found, Evidence equation, Formula goal, Function<Formula, String> onward) {
    // An equation that is more than a name is given one, or each later cast would repeat it.
    boolean named = equation.term().indexOf(' ') < 0;
    Solved step =
        named
            ? found
            : new Solved(found.variable(), found.value(), suppose(equation.formula()).term());
    solved.add(step);
    Formula after = step.in(goal);
    String body = onward.apply(after);
    if (!after.equals(goal)) {
      body = apply("uncast", motive(step, goal, Gallina.HOLDS), step.equation(), body);
    }
    return named
        ? body
        : "(let " + step.equation() + " := " + found.equation() + " in " + body + ")";
  }

  private static Term<?> side(Evidence equation, int side) {
    return equation.atom().argument(side);
  }

  static List<String> terms(List<Evidence> evidence) {
    return evidence.stream().map(Evidence::term).toList();
  }
}

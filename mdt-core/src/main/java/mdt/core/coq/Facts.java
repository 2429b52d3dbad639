package mdt.core.coq;

import static mdt.core.coq.Gallina.apply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations;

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
  private final Equations equations;
  private int hypotheses;

  Facts(Gallina coq) {
    this.coq = coq;
    equations = new Equations();
  }

  Facts(Facts other) {
    coq = other.coq;
    facts.putAll(other.facts);
    solved.addAll(other.solved);
    equations = new Equations(other.equations);
    hypotheses = other.hypotheses;
  }

  /** Returns a new hypothesis, which the caller must bind. */
  Evidence suppose(Formula formula) {
    return new Evidence(Identifiers.hypothesis(hypotheses++), formula);
  }

  void put(int name, Evidence evidence) {
    facts.put(name, evidence);
  }

  /** Returns a fact with the equations applied. */
  Evidence get(int name) {
    return current(Objects.requireNonNull(facts.get(name)));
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
    return new Evidence(term, formula, evidence.relation());
  }

  private String motive(Solved step, Formula formula, String relation) {
    return "(fun " + coq.binder(step.variable()) + " => " + coq.formula(formula, relation) + ")";
  }

  /** Tells whether two terms differ at their roots. */
  static boolean clash(Term<?> a, Term<?> b) {
    if (a instanceof Node<?> m && b instanceof Node<?> n) {
      return !m.constructor().equals(n.constructor());
    }
    return a instanceof Literal && b instanceof Literal && !a.equals(b);
  }

  /** Proves any goal from equations that have no unifier. */
  String refute(List<Evidence> pending, Formula goal) {
    List<Evidence> clashing =
        pending.stream().filter(it -> clash(it.atom().argument(0), it.atom().argument(1))).toList();
    String absurd =
        solve(
            clashing.isEmpty() ? pending : clashing,
            FALSE,
            () -> {
              throw new IllegalStateException("the kernel found a clash that the export did not");
            });
    return apply("False_ind", "(" + coq.formula(resolve(goal)) + ")", absurd);
  }

  /** Solves the equations in the order of {@link Equations#solve}, and goes on with the rest. */
  String solve(List<Evidence> pending, Formula goal, Supplier<String> rest) {
    if (pending.isEmpty()) {
      return rest.get();
    }
    Evidence equation = current(pending.get(0));
    List<Evidence> later = pending.subList(1, pending.size());
    Term<?> a = equation.atom().argument(0);
    Term<?> b = equation.atom().argument(1);
    Formula before = resolve(goal);
    if (clash(a, b)) {
      return a.sort().isLiteral()
          ? apply(
              "distinct",
              coq.decider(a.sort()),
              coq.term(a),
              coq.term(b),
              "eq_refl",
              equation.term())
          : apply("apart", coq.derived(coq.name(a.sort()), "tag"), equation.term(), "eq_refl");
    }
    if (!a.equals(b) && a instanceof Node<?> m && b instanceof Node<?> n) {
      List<Evidence> parts =
          Gallina.equations(m.arguments(), n.arguments()).stream().map(this::suppose).toList();
      return apply(
          coq.derived(coq.name(m.constructor()), "injective"),
          equation.term(),
          "(" + coq.formula(before) + ")",
          Gallina.fun(terms(parts), solve(Gallina.concat(parts, later), goal, rest)));
    }
    if (a.equals(b) || equations.solve(a, b) == Equations.Outcome.CYCLIC) {
      return solve(later, goal, rest);
    }
    Solved step =
        a instanceof Var<?> x && !equations.valueOf(x).equals(x)
            ? new Solved(x, b, equation.term())
            : new Solved((Var<?>) b, a, apply("eq_sym", equation.term()));
    // A cast equation is named, or each later cast would repeat it.
    String binding = "";
    if (!equation.equals(pending.get(0))) {
      String name = suppose(equation.formula()).term();
      binding = "let " + name + " := " + step.equation() + " in ";
      step = new Solved(step.variable(), step.value(), name);
    }
    solved.add(step);
    String body = solve(later, goal, rest);
    if (!step.in(before).equals(before)) {
      body = apply("uncast", motive(step, before, Gallina.HOLDS), step.equation(), body);
    }
    return binding.isEmpty() ? body : "(" + binding + body + ")";
  }

  static List<String> terms(List<Evidence> evidence) {
    return evidence.stream().map(Evidence::term).toList();
  }
}

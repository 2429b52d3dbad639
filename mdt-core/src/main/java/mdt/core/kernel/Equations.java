package mdt.core.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.api.rule.Formula;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Equations between terms, in solved form. It is mutable: copy it before a branch. */
public final class Equations {
  /** What came of solving. */
  public enum Outcome {
    /** The terms are now equal. */
    SOLVED,
    /** A variable met a term that contains it. That pair was skipped, and so tells nothing. */
    CYCLIC,
    /** Two different constructors or literals met, so the terms cannot be equal. */
    CLASH
  }

  private final Map<Var<?>, Term<?>> solved;

  /** Starts with no equations. */
  public Equations() {
    solved = new HashMap<>();
  }

  /** Copies equations. */
  public Equations(Equations other) {
    solved = new HashMap<>(other.solved);
  }

  /** Returns the term with each solved variable replaced. */
  public Term<?> resolve(Term<?> term) {
    return term.substitute(this::valueOf);
  }

  /** Returns the formula with each solved variable replaced. */
  public Formula resolve(Formula formula) {
    return formula.substitute(this::valueOf);
  }

  /** Returns what a variable has been solved to, or the variable itself. */
  public Term<?> valueOf(Var<?> variable) {
    Term<?> value = solved.get(variable);
    return value == null ? variable : resolve(value);
  }

  /**
   * Assumes that the terms are pairwise equal, working from left to right. Of two variables, the
   * one with the higher serial is replaced. After a clash, discard these equations.
   */
  public Outcome solve(List<Term<?>> left, List<Term<?>> right) {
    Outcome worst = Outcome.SOLVED;
    for (int i = 0; i < left.size() && worst != Outcome.CLASH; i++) {
      Outcome outcome = solve(left.get(i), right.get(i));
      worst = outcome == Outcome.SOLVED ? worst : outcome;
    }
    return worst;
  }

  /** Assumes that two terms of one sort are equal. */
  public Outcome solve(Term<?> left, Term<?> right) {
    Term<?> a = resolve(left);
    Term<?> b = resolve(right);
    if (a.equals(b)) {
      return Outcome.SOLVED;
    }
    if (a instanceof Var<?> x && !(b instanceof Var<?> y && y.serial() > x.serial())) {
      return bind(x, b);
    }
    if (b instanceof Var<?> y) {
      return bind(y, a);
    }
    if (a instanceof Node<?> m
        && b instanceof Node<?> n
        && m.constructor().equals(n.constructor())) {
      return solve(m.arguments(), n.arguments());
    }
    return Outcome.CLASH;
  }

  private Outcome bind(Var<?> variable, Term<?> value) {
    List<Var<?>> inside = new ArrayList<>();
    value.forEachVariable(inside::add);
    if (inside.contains(variable)) {
      return Outcome.CYCLIC;
    }
    solved.put(variable, value);
    return Outcome.SOLVED;
  }
}

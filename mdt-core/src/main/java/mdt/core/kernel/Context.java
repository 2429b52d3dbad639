package mdt.core.kernel;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** The variables in scope, the facts and the solved equations, on one path through a proof. */
final class Context {
  final Functions functions;
  final Equations equations;
  private final Set<Var<?>> scope;
  private final Map<Integer, Formula> facts;

  Context(Functions functions) {
    this.functions = functions;
    equations = new Equations(functions);
    scope = new HashSet<>();
    facts = new HashMap<>();
  }

  Context(Context other) {
    functions = other.functions;
    equations = new Equations(other.equations);
    scope = new HashSet<>(other.scope);
    facts = new HashMap<>(other.facts);
  }

  /** Serial 0 is kept for bound variables, so none in scope can be captured. */
  void declare(Var<?> variable) {
    if (variable.serial() == 0 || !scope.add(variable)) {
      throw new ProofRejected("the variable " + variable + " is not fresh");
    }
  }

  /** Brings copies of the variables into scope, and returns the renaming. */
  Function<Var<?>, Term<?>> declare(List<Var<?>> variables, int serial) {
    for (Var<?> variable : variables) {
      declare(variable.withSerial(serial));
    }
    return variable -> variable.withSerial(serial);
  }

  void requireInScope(Var<?> variable) {
    if (!scope.contains(variable)) {
      throw new ProofRejected("the variable " + variable + " is not in scope");
    }
  }

  void assume(int name, Formula fact) {
    if (facts.putIfAbsent(name, fact) != null) {
      throw new ProofRejected("there is already a fact " + name);
    }
  }

  void assume(int first, List<? extends Formula> formulas, Function<Var<?>, Term<?>> renaming) {
    for (int i = 0; i < formulas.size(); i++) {
      assume(first + i, formulas.get(i).substitute(renaming));
    }
  }

  Formula fact(int name) {
    Formula fact = facts.get(name);
    if (fact == null) {
      throw new ProofRejected("there is no fact " + name);
    }
    return equations.resolve(fact);
  }

  void requireSame(Formula shown, Formula wanted) {
    if (!equations.resolve(shown).equals(equations.resolve(wanted))) {
      throw new ProofRejected(
          "the step shows " + equations.resolve(shown) + ", not " + equations.resolve(wanted));
    }
  }
}

package mdt.core.kernel;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;

/**
 * The functions of a language, such as substitution, and how their calls unfold. Their equations
 * are checked to be a structural recursion, so they have exactly one solution and assume nothing.
 */
public final class Functions {
  static final Functions NONE = new Functions();

  private final Map<Constructor<?>, List<Atom>> equations = new HashMap<>();

  private Functions() {}

  /** Checks groups of equations, each of which may use itself and the earlier ones. */
  Functions(List<List<Atom>> groups, Function<Sort<?>, List<Constructor<?>>> syntax) {
    for (List<Atom> group : groups) {
      Map<Constructor<?>, List<Atom>> own = new HashMap<>();
      for (Atom equation : group) {
        Checker.require(
            equation.argument(0).isCall() && !defines(call(equation).constructor()),
            "an equation defines no new function");
        own.computeIfAbsent(call(equation).constructor(), unused -> new ArrayList<>())
            .add(equation);
      }
      equations.putAll(own);
      own.values().forEach(cases -> requireOneCase(cases, 0, syntax));
      for (Atom equation : group) {
        List<Var<?>> letters = new ArrayList<>();
        call(equation).forEachVariable(letters::add);
        Checker.require(
            Set.copyOf(letters).size() == letters.size(), "a pattern has a variable twice");
        requireSmallerCalls(equation.argument(1), call(equation), letters, own.keySet());
      }
    }
  }

  /** Returns those of a language. */
  public static Functions of(Language language) {
    return language.functions().isEmpty()
        ? NONE
        : language.derived(
            Functions.class, unused -> new Functions(language.functions(), language::constructors));
  }

  boolean defines(Constructor<?> function) {
    return equations.containsKey(function);
  }

  /** Returns the argument by which a function recurses: the first that its equations take apart. */
  public int recursion(Constructor<?> function) {
    return Iterables.indexOf(
        call(Objects.requireNonNull(equations.get(function)).get(0)).arguments(),
        Node.class::isInstance);
  }

  private static Node<?> call(Atom equation) {
    return (Node<?>) equation.argument(0);
  }

  /** From this argument on, the patterns must leave exactly one equation for any terms. */
  private static void requireOneCase(
      List<Atom> cases, int argument, Function<Sort<?>, List<Constructor<?>>> syntax) {
    Checker.require(!cases.isEmpty(), "a function lacks a case");
    Node<?> first = call(cases.get(0));
    if (argument == first.arity()) {
      Checker.require(cases.size() == 1, "two equations of a function overlap");
    } else if (cases.stream().allMatch(one -> call(one).argument(argument) instanceof Var)) {
      requireOneCase(cases, argument + 1, syntax);
    } else {
      List<Constructor<?>> constructors = syntax.apply(first.argument(argument).sort());
      for (Atom one : cases) {
        Checker.require(
            call(one).argument(argument) instanceof Node<?> pattern
                && constructors.contains(pattern.constructor())
                && pattern.arguments().stream()
                    .allMatch(part -> part instanceof Var || part.isBoundName()),
            "a pattern is not one constructor with variables under it");
      }
      constructors.forEach(
          constructor ->
              requireOneCase(
                  cases.stream()
                      .filter(one -> constructor.built(call(one).argument(argument)))
                      .toList(),
                  argument + 1,
                  syntax));
    }
  }

  private void requireSmallerCalls(
      Term<?> term, Node<?> defined, List<Var<?>> letters, Set<Constructor<?>> group) {
    Checker.require(
        !(term instanceof Var) || letters.contains(term),
        "an equation has a variable only on the right");
    if (term instanceof Node<?> node) {
      Checker.require(
          !node.isCall() || defines(node.constructor()), "a function is used before it is defined");
      if (group.contains(node.constructor())) {
        int here = recursion(defined.constructor());
        int there = recursion(node.constructor());
        Checker.require(
            here >= 0
                && there >= 0
                && defined.argument(here) instanceof Node<?> pattern
                && pattern.arguments().contains(node.argument(there)),
            "a recursive call is not on a part of the pattern");
      }
      node.arguments().forEach(part -> requireSmallerCalls(part, defined, letters, group));
    }
  }

  /** Unfolds every call that an equation fits. */
  public Term<?> unfold(Term<?> term) {
    if (!term.hasCall()) {
      return term;
    }
    Node<?> node = (Node<?>) term;
    List<Term<?>> arguments = node.arguments().stream().<Term<?>>map(this::unfold).toList();
    for (Atom equation : equations.getOrDefault(node.constructor(), List.of())) {
      Map<Term<?>, Term<?>> instance = new HashMap<>();
      if (fit(call(equation).arguments(), arguments, instance)) {
        return unfold(
            equation
                .argument(1)
                .substitute(variable -> Objects.requireNonNull(instance.get(variable))));
      }
    }
    return node.constructor().apply(arguments);
  }

  /** Does so in each term of a formula. */
  public Formula unfold(Formula formula) {
    if (equations.isEmpty()) {
      return formula;
    }
    if (formula instanceof Formula.Exists exists) {
      return new Formula.Exists(exists.variable(), unfold(exists.body()));
    }
    if (formula instanceof Formula.And and) {
      return new Formula.And(and.parts().stream().map(this::unfold).toList());
    }
    if (formula instanceof Formula.Or or) {
      return new Formula.Or(or.parts().stream().map(this::unfold).toList());
    }
    Atom atom = (Atom) formula;
    return new Atom(atom.relation(), atom.arguments().stream().<Term<?>>map(this::unfold).toList());
  }

  private static boolean fit(
      List<Term<?>> patterns, List<Term<?>> terms, Map<Term<?>, Term<?>> instance) {
    for (int i = patterns.size() - 1; i >= 0; i--) {
      if (!(patterns.get(i) instanceof Node<?> pattern)) {
        instance.put(patterns.get(i), terms.get(i));
      } else if (!pattern.constructor().built(terms.get(i))
          || !fit(pattern.arguments(), ((Node<?>) terms.get(i)).arguments(), instance)) {
        return false;
      }
    }
    return true;
  }
}

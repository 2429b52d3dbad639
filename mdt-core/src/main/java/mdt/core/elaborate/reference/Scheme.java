package mdt.core.elaborate.reference;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * A rule, or a clause of a theorem, as the manual's page on binders reads it: which variables each
 * metavariable may mention, and so what its instances are.
 */
final class Scheme {
  private final Named named;

  /** A rule's conclusion and then its premises, or a clause's atoms from left to right. */
  final List<Atom> atoms;

  /** How many of a clause's atoms are assumed, or -1 for a rule. */
  private final int assumptions;

  private final List<List<Use>> uses = new ArrayList<>();
  private final List<Set<Term<?>>> under = new ArrayList<>();
  private final Set<Term<?>> binders = new LinkedHashSet<>();
  private final List<Var<?>> metavariables;
  private final Map<Var<?>, List<Term<?>>> scopes = new HashMap<>();
  private final Set<Term<?>> variables = new HashSet<>();
  private final Set<Term<?>> data = new HashSet<>();
  private final Map<Term<?>, List<Term<?>>> mayMention = new HashMap<>();

  /**
   * An occurrence of a metavariable for terms, or of a variable.
   *
   * @param scope what is bound around it, the outermost first
   * @param before what its context goes on to add, as {@code Γ, X} does after Γ
   */
  private record Use(
      Term<?> of, List<Term<?>> scope, List<Term<?>> before, boolean input, boolean substituted) {}

  private Scheme(Named named, List<Atom> atoms, int assumptions) {
    this.named = named;
    this.atoms = atoms;
    this.assumptions = assumptions;
    List<Set<Term<?>>> opened = new ArrayList<>();
    for (Atom atom : atoms) {
      List<Use> found = new ArrayList<>();
      Set<Term<?>> names = new LinkedHashSet<>();
      for (int i = 0; i < atom.arguments().size(); i++) {
        Term<?> term = atom.argument(i);
        if (!(atom.relation() instanceof Comparison && term.sort().isLiteral())) {
          boolean input = atom.relation().isInput(i);
          collect(new Use(term, named.listed(atom), List.of(), input, false), found, names);
        } else if (term instanceof Var) {
          found.add(new Use(term, List.of(), List.of(), true, false));
        }
      }
      uses.add(found);
      opened.add(names);
    }
    for (int i = 0; i < atoms.size(); i++) {
      opened.get(i).retainAll(isRule() && i == 0 ? Set.of() : binders);
      read(i, opened.get(i));
    }
    Set<Var<?>> all = new LinkedHashSet<>();
    atoms.forEach(atom -> atom.arguments().forEach(term -> metavariables(term, all)));
    all.removeAll(binders);
    metavariables = List.copyOf(all);
  }

  static Scheme of(Named named, Rule rule) {
    Scheme scheme = new Scheme(named, atoms(rule), -1);
    Atom conclusion = scheme.handingOut();
    return conclusion.equals(rule.conclusion())
        ? scheme
        : new Scheme(
            named, Stream.concat(Stream.of(conclusion), rule.premises().stream()).toList(), -1);
  }

  static Scheme of(Named named, Clause clause) {
    return new Scheme(named, atoms(clause, 1), 1 + clause.hypotheses().size());
  }

  static List<Atom> atoms(Rule rule) {
    List<Atom> atoms = new ArrayList<>(List.of(rule.conclusion()));
    atoms.addAll(rule.premises());
    return atoms;
  }

  /** Each existential gets a serial number of its own, from the one given on. */
  static List<Atom> atoms(Clause clause, int firstSerial) {
    List<Atom> atoms = new ArrayList<>(List.of(clause.subject()));
    atoms.addAll(clause.hypotheses());
    addAtoms(clause.conclusion(), atoms, new AtomicInteger(firstSerial));
    return atoms;
  }

  private static void addAtoms(Formula formula, List<Atom> atoms, AtomicInteger serial) {
    if (formula instanceof Formula.Exists exists) {
      addAtoms(exists.open(exists.variable().withSerial(serial.getAndIncrement())), atoms, serial);
    } else if (formula instanceof Atom atom) {
      atoms.add(atom);
    } else {
      (formula instanceof Formula.And and ? and.parts() : ((Formula.Or) formula).parts())
          .forEach(part -> addAtoms(part, atoms, serial));
    }
  }

  static boolean isExistential(Var<?> metavariable) {
    return metavariable.serial() != 0;
  }

  boolean isRule() {
    return assumptions < 0;
  }

  boolean isAssumed(int atom) {
    return isRule() ? atom > 0 : atom < assumptions;
  }

  private static boolean isSubstitution(Node<?> node) {
    return node.isCall() && node.constructor().name().equals("↦");
  }

  private static boolean isOpening(Node<?> node) {
    return node.isCall() && node.constructor().name().equals(",");
  }

  private static List<Term<?>> with(List<Term<?>> names, Term<?> more) {
    List<Term<?>> all = new ArrayList<>(names);
    all.add(more);
    return all;
  }

  private void collect(Use at, List<Use> found, Set<Term<?>> opened) {
    if (!(at.of() instanceof Node<?> node)) {
      if (at.of().sort().isLiteral()) {
        data.add(at.of());
      } else {
        found.add(at);
      }
      return;
    }
    if (named.isVariable(node)) {
      variables.add(node.argument(0));
      found.add(new Use(node.argument(0), at.scope(), at.before(), at.input(), at.substituted()));
      return;
    }
    for (int i = 0; i < node.arity(); i++) {
      Term<?> part = node.argument(i);
      boolean body = isSubstitution(node) && i == 2;
      if (named.isBinder(node.constructor(), i) || (isSubstitution(node) && i == 0)) {
        binders.add(part);
      } else if (isOpening(node) && i == 1) {
        opened.add(part);
      } else {
        collect(
            new Use(
                part,
                scopeOf(node, i, at.scope()),
                isOpening(node) ? with(at.before(), node.argument(1)) : at.before(),
                at.input(),
                at.substituted() || body),
            found,
            opened);
      }
    }
  }

  private List<Term<?>> scopeOf(Node<?> node, int argument, List<Term<?>> around) {
    List<Term<?>> scope = around;
    for (int binder : named.bindersOver(node.constructor(), argument)) {
      scope = with(scope, node.argument(binder));
    }
    return isSubstitution(node) && argument == 2 ? with(scope, node.argument(0)) : scope;
  }

  /** Finds the variables in whose scope an atom is, and then what its metavariables may mention. */
  private void read(int index, Set<Term<?>> opened) {
    Atom atom = atoms.get(index);
    Set<Term<?>> around = new LinkedHashSet<>(opened);
    for (Term<?> name : index == 0 ? List.<Term<?>>of() : binders) {
      boolean boundAtFirst =
          under.get(0).contains(name)
              || uses.get(0).stream().anyMatch(use -> use.scope().contains(name));
      if (named.context(atom, name.sort()).isEmpty()
          && uses.get(index).stream()
              .filter(use -> !use.scope().contains(name))
              .anyMatch(
                  use ->
                      use.of().equals(name)
                          ? boundAtFirst
                          : use.input() && mayMention(use.of()).contains(name))) {
        around.add(name);
      }
    }
    under.add(around);
    for (Use use : uses.get(index)) {
      if (use.of() instanceof Var && !binders.contains(use.of())) {
        List<Term<?>> here = new ArrayList<>(around);
        here.removeAll(use.before());
        for (Term<?> name : use.scope()) {
          here.remove(name);
          here.add(name);
        }
        here.removeIf(name -> !named.canMention(use.of(), name));
        mayMention.computeIfAbsent(use.of(), unused -> here).retainAll(List.copyOf(here));
      }
    }
  }

  /**
   * Where the conclusion gives out a body that a premise found, its variable becomes a constant.
   */
  private Atom handingOut() {
    Atom conclusion = atoms.get(0);
    Set<Term<?>> seen = new HashSet<>(conclusion.inputVariables());
    for (Use use : Iterables.concat(uses.subList(1, uses.size()))) {
      if (!use.input()
          && seen.add(use.of())
          && !use.substituted()
          && !use.of().sort().isLiteral()
          && conclusion.outputVariables().contains(use.of())) {
        for (Term<?> name : new LinkedHashSet<>(Lists.reverse(use.scope()))) {
          if (named.canMention(use.of(), name)
              && !mayMention(use.of()).contains(name)
              && uses.stream().flatMap(List::stream).noneMatch(other -> other.of().equals(name))) {
            Term<?> freed =
                named
                    .kind(name)
                    .substitution(use.of().sort())
                    .apply(name, named.variable(Named.spelled(name)), use.of());
            conclusion = conclusion.substitute(one -> one.equals(use.of()) ? freed : one);
          }
        }
      }
    }
    return conclusion;
  }

  /** Counts the metavariables for contexts. */
  long contexts() {
    return metavariables.stream().filter(one -> named.listedIn(one.sort()).isPresent()).count();
  }

  /** Tells whether anything is bound, or any variable is mentioned. */
  boolean hasVariable() {
    return !binders.isEmpty() || !variables.isEmpty();
  }

  /** Returns the metavariables, but for the names of binders, from left to right. */
  List<Var<?>> metavariables() {
    return metavariables;
  }

  private static void metavariables(Term<?> term, Set<Var<?>> found) {
    if (term instanceof Node<?> node) {
      (isOpening(node) ? node.arguments().subList(0, 1) : node.arguments())
          .forEach(part -> metavariables(part, found));
    } else if (term instanceof Var<?> metavariable) {
      found.add(metavariable);
    }
  }

  /** Tells whether a metavariable for names stands for any variable, and not for constants only. */
  boolean isAnyVariable(Var<?> name) {
    return variables.contains(name) && !data.contains(name);
  }

  private List<Term<?>> mayMention(Term<?> metavariable) {
    return mayMention.getOrDefault(metavariable, List.of());
  }

  /** Returns the bound variables that a metavariable may mention, as instances name them. */
  List<Term<?>> scope(Var<?> metavariable) {
    return scopes.computeIfAbsent(
        metavariable, one -> List.copyOf(Lists.transform(mayMention(one), this::nameOf)));
  }

  /** Tells whether some substitution is applied only to what cannot mention its variable. */
  boolean hasIdleSubstitution() {
    return atoms.stream().flatMap(atom -> atom.arguments().stream()).anyMatch(this::isIdle);
  }

  private boolean isIdle(Term<?> term) {
    if (!(term instanceof Node<?> node) || !node.hasCall()) {
      return false;
    }
    if (isSubstitution(node) && node.argument(2) instanceof Var<?> body) {
      return !mayMention(body).contains(node.argument(0));
    }
    return node.arguments().stream().anyMatch(this::isIdle);
  }

  private Term<?> nameOf(Term<?> binder) {
    String wish = binder.toString();
    return named.name(binder.sort(), Character.isLetter(wish.charAt(0)) ? wish : "v", binder);
  }

  /** Returns the atoms with a term in place of each metavariable, and the substitutions done. */
  List<Atom> instance(Map<Var<?>, Term<?>> values) {
    List<Atom> instance = new ArrayList<>();
    for (Atom atom : atoms) {
      List<Term<?>> scope = new ArrayList<>(under.get(instance.size()));
      scope.addAll(named.listed(atom));
      instance.add(
          new Atom(
              atom.relation(),
              Lists.transform(atom.arguments(), term -> instance(term, scope, values))));
    }
    return instance;
  }

  private Term<?> instance(Term<?> term, List<Term<?>> scope, Map<Var<?>, Term<?>> values) {
    if (!(term instanceof Node<?> node)) {
      return term instanceof Var && binders.contains(term)
          ? nameOf(term)
          : values.getOrDefault(term, term);
    }
    if (isOpening(node)) {
      return instance(node.argument(0), scope, values);
    }
    if (named.isVariable(node) && scope.contains(node.argument(0))) {
      return named.variable(nameOf(node.argument(0)));
    }
    List<Term<?>> parts = new ArrayList<>();
    for (Term<?> part : node.arguments()) {
      int i = parts.size();
      parts.add(
          named.isBinder(node.constructor(), i) || (isSubstitution(node) && i == 0)
              ? nameOf(part)
              : instance(part, scopeOf(node, i, scope), values));
    }
    return isSubstitution(node)
        ? named.substitute(parts.get(0), parts.get(1), parts.get(2))
        : node.constructor().apply(parts);
  }
}

package mdt.core.elaborate.binder;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/**
 * Works out, for one rule or clause, which bound variables each letter may mention: those under
 * whose binders all its occurrences are.
 *
 * <p>A premise is itself under a binder if it takes a letter that is, as that of {@code Γ ⊢ e : T}
 * is for {@code tfun X => e}, or if its context is written {@code Γ, X}.
 */
final class MetavariableScopes {
  private final Scopes scopes;
  private final Set<Term<?>> binders = new HashSet<>();
  private final Map<Var<?>, List<Term<?>>> homes = new HashMap<>();

  /**
   * The letters whose binders have so far been seen only in substitutions, which come in any order.
   */
  private final Set<Var<?>> unordered = new HashSet<>();

  private final List<List<Term<?>>> ambients = new ArrayList<>();

  /** For each letter, the binders around it where it is first matched. */
  private final Map<Var<?>, List<Term<?>>> matched = new LinkedHashMap<>();

  private final Set<Term<?>> mentioned = new HashSet<>();
  private final Set<Term<?>> variables = new LinkedHashSet<>();
  private final Set<Term<?>> bindersOfTerms = new LinkedHashSet<>();
  private final Set<Term<?>> entries = new HashSet<>();
  private final List<List<Occurrence>> all;

  /**
   * A letter, or the name of a variable, with the binders around it within its atom.
   *
   * @param hidden the variables that come after it in its context, as X does in {@code Γ, X}
   */
  record Occurrence(
      Term<?> term, List<Term<?>> scope, List<Term<?>> hidden, boolean input, boolean substituted) {
    Occurrence of(Term<?> part) {
      return new Occurrence(part, scope, hidden, input, substituted);
    }
  }

  /** Takes the atoms, of which the first is under no binder unless its context says so. */
  MetavariableScopes(Scopes scopes, List<Atom> atoms) {
    this.scopes = scopes;
    all = atoms.stream().map(this::occurrences).toList();
    Set<Term<?>> boundAtFirst = new LinkedHashSet<>(opened(atoms.get(0)));
    all.get(0).forEach(one -> boundAtFirst.addAll(one.scope()));
    for (int i = 0; i < atoms.size(); i++) {
      List<Term<?>> ambient =
          i == 0 ? opened(atoms.get(0)) : ambient(atoms.get(i), all.get(i), boundAtFirst);
      ambients.add(ambient);
      for (Occurrence one : all.get(i)) {
        narrow(one, ambient);
        if (one.input() == (i == 0)
            && one.term() instanceof Var<?> letter
            && !letter.sort().isLiteral()) {
          matched.putIfAbsent(
              letter, one.substituted() ? List.of() : possible(letter, one.scope()));
        }
      }
    }
  }

  /** Returns the binders that an atom is under, the outermost first. */
  List<Term<?>> ambient(int atom) {
    return ambients.get(atom);
  }

  /** Returns the variables that a letter may mention, the outermost first. */
  List<Term<?>> of(Var<?> letter) {
    return homes.getOrDefault(letter, List.of());
  }

  boolean isBinder(Term<?> name) {
    return binders.contains(name);
  }

  /** Tells whether a context binds a name. */
  boolean isEntry(Term<?> name) {
    return entries.contains(name);
  }

  /** Tells whether something other than a substitution binds a name. */
  boolean hasBinder(Term<?> name) {
    return bindersOfTerms.contains(name) || entries.contains(name);
  }

  /** Returns the names that a term binds, and not only a context or a substitution. */
  Set<Term<?>> bindersOfTerms() {
    return bindersOfTerms;
  }

  /** Returns the variables that are mentioned, as terms. */
  Set<Term<?>> variables() {
    return variables;
  }

  List<Occurrence> occurrences(int atom) {
    return all.get(atom);
  }

  /**
   * Returns each letter that is matched under a binder and used outside it, with the variables,
   * unless the rule has a use for that. Most likely a substitution was forgotten.
   */
  Map<Var<?>, List<Term<?>>> takenOut() {
    Map<Var<?>, List<Term<?>>> letters = new LinkedHashMap<>();
    matched.forEach(
        (letter, names) ->
            names.stream()
                .filter(name -> !of(letter).contains(name) && !mentioned.contains(name))
                .forEach(
                    name -> letters.computeIfAbsent(letter, one -> new ArrayList<>()).add(name)));
    return letters;
  }

  /**
   * Returns the entries of an atom's context, the outermost first. They bind in its other
   * positions.
   */
  List<Term<?>> entries(Atom atom) {
    return scopes.kinds().stream()
        .flatMap(kind -> Lists.reverse(kind.entries(atom)).stream())
        .toList();
  }

  static List<Term<?>> inside(List<Term<?>> scope, List<? extends Term<?>> more) {
    return ImmutableList.<Term<?>>builder().addAll(scope).addAll(more).build();
  }

  /** Returns the names that a node binds in one of its arguments. */
  List<Term<?>> boundIn(Node<?> node, int argument) {
    return scopes.binders(node.constructor()).stream()
        .filter(binder -> binder.scope().contains(argument))
        .<Term<?>>map(binder -> node.argument(binder.name()))
        .toList();
  }

  private List<Occurrence> occurrences(Atom atom) {
    List<Occurrence> found = new ArrayList<>();
    for (int i = 0; i < atom.arguments().size(); i++) {
      walk(
          new Occurrence(
              atom.argument(i),
              entries(atom),
              List.of(),
              atom.relation().isInput(i),
              /* substituted= */ false),
          found);
    }
    return found;
  }

  private void walk(Occurrence at, List<Occurrence> found) {
    if (!(at.term() instanceof Node<?> node)) {
      if (!at.term().sort().isLiteral()) {
        found.add(at);
      }
    } else if (scopes.ofNamed(node) != null) {
      mentioned.add(node.argument(0));
      variables.add(node);
      found.add(at.of(node.argument(0)));
    } else if (scopes.ofWritten(node) != null) {
      binders.add(node.argument(0));
      walk(at.of(node.argument(1)), found);
      List<Term<?>> scope = inside(at.scope(), List.of(node.argument(0)));
      walk(
          new Occurrence(node.argument(2), scope, at.hidden(), at.input(), /* substituted= */ true),
          found);
    } else if (scopes.isOpening(node)) {
      List<Term<?>> hidden = inside(at.hidden(), List.of(node.argument(1)));
      walk(
          new Occurrence(node.argument(0), at.scope(), hidden, at.input(), at.substituted()),
          found);
    } else {
      for (Scopes.Binder binder : scopes.binders(node.constructor())) {
        binders.add(node.argument(binder.name()));
        (binder.scope().isEmpty() ? entries : bindersOfTerms).add(node.argument(binder.name()));
      }
      for (int i = 0; i < node.arity(); i++) {
        List<Term<?>> scope = inside(at.scope(), boundIn(node, i));
        walk(
            new Occurrence(node.argument(i), scope, at.hidden(), at.input(), at.substituted()),
            found);
      }
    }
  }

  /** Returns the binders that an atom's context ends in, the outermost first. */
  private List<Term<?>> opened(Atom atom) {
    return Subterms.hasCall(atom)
        ? Lists.reverse(Subterms.distinct(atom.arguments())).stream()
            .filter(scopes::isOpening)
            .<Term<?>>map(opening -> ((Node<?>) opening).argument(1))
            .filter(this::isBinder)
            .distinct()
            .toList()
        : List.of();
  }

  private List<Term<?>> ambient(
      Atom atom, List<Occurrence> occurrences, Set<Term<?>> boundAtFirst) {
    Set<Term<?>> wanted = new LinkedHashSet<>(opened(atom));
    for (Occurrence one : occurrences) {
      List<Term<?>> needed =
          isBinder(one.term())
              ? (boundAtFirst.contains(one.term()) ? List.of(one.term()) : List.of())
              : one.input() && one.term() instanceof Var<?> letter ? of(letter) : List.of();
      needed.stream().filter(name -> !one.scope().contains(name)).forEach(wanted::add);
    }
    // Where there is a context, only its entries bind its variables.
    wanted.removeIf(name -> kind(name).context(atom.relation()) >= 0);
    return ImmutableSet.<Term<?>>builder()
        .addAll(Sets.intersection(boundAtFirst, wanted))
        .addAll(wanted)
        .build()
        .asList();
  }

  private void narrow(Occurrence one, List<Term<?>> ambient) {
    if (one.term() instanceof Var<?> letter && !isBinder(letter)) {
      List<Term<?>> around = new ArrayList<>(ambient);
      around.removeAll(one.hidden());
      List<Term<?>> here = new ArrayList<>(possible(letter, inside(around, one.scope())));
      List<Term<?>> known = homes.get(letter);
      if (known == null && one.substituted()) {
        unordered.add(letter);
      }
      if (known == null || (!one.substituted() && unordered.remove(letter))) {
        here.removeIf(name -> known != null && !known.contains(name));
        homes.put(letter, here);
      } else {
        known.retainAll(here);
      }
    }
  }

  /** Returns those of some variables that a letter's sort can hold, each at its innermost place. */
  private List<Term<?>> possible(Var<?> letter, List<Term<?>> scope) {
    return Lists.reverse(
        Lists.reverse(scope).stream()
            .distinct()
            .filter(name -> kind(name).occursIn(letter.sort()) || name.sort().equals(letter.sort()))
            .toList());
  }

  VariableKind kind(Term<?> name) {
    return scopes
        .ofNames(name.sort())
        .orElseThrow(() -> new Misbound("binds " + name + ", but no sort has such variables"));
  }
}

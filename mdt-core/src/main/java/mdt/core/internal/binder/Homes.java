package mdt.core.internal.binder;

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
import mdt.core.internal.scope.Kind;
import mdt.core.internal.scope.Scopes;

/**
 * Works out, for one rule or clause, which bound variables each letter may mention: those under
 * whose binders all its occurrences are.
 *
 * <p>A premise is itself under a binder if it takes a letter that is, as that of {@code Γ ⊢ e : T}
 * is for {@code tfun X => e}.
 */
final class Homes {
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

  /** A letter, or the name of a variable, with the binders around it within its atom. */
  private record Occurrence(
      Term<?> term, List<Term<?>> scope, boolean input, boolean substituted) {}

  /** Takes the atoms, of which the first is under no binder. */
  Homes(Scopes scopes, List<Atom> atoms) {
    this.scopes = scopes;
    List<List<Occurrence>> all = atoms.stream().map(this::occurrences).toList();
    Set<Term<?>> boundAtFirst = new LinkedHashSet<>();
    all.get(0).forEach(one -> boundAtFirst.addAll(one.scope()));
    for (int i = 0; i < atoms.size(); i++) {
      List<Term<?>> ambient = i == 0 ? List.of() : ambient(atoms.get(i), all.get(i), boundAtFirst);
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

  /**
   * Returns each letter that is matched under a binder and used outside it, with the variable,
   * unless the rule has a use for that. Most likely a substitution was forgotten.
   */
  Map<Var<?>, Term<?>> takenOut() {
    Map<Var<?>, Term<?>> letters = new LinkedHashMap<>();
    matched.forEach(
        (letter, names) ->
            names.stream()
                .filter(name -> !of(letter).contains(name) && !mentioned.contains(name))
                .forEach(name -> letters.put(letter, name)));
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
          atom.argument(i),
          entries(atom),
          atom.relation().isInput(i),
          /* substituted= */ false,
          found);
    }
    return found;
  }

  private void walk(
      Term<?> term,
      List<Term<?>> scope,
      boolean input,
      boolean substituted,
      List<Occurrence> found) {
    if (!(term instanceof Node<?> node)) {
      if (!term.sort().isLiteral()) {
        found.add(new Occurrence(term, scope, input, substituted));
      }
    } else if (scopes.ofNamed(node) != null) {
      mentioned.add(node.argument(0));
      found.add(new Occurrence(node.argument(0), scope, input, substituted));
    } else if (scopes.ofWritten(node) != null) {
      binders.add(node.argument(0));
      walk(node.argument(1), scope, input, substituted, found);
      walk(
          node.argument(2),
          inside(scope, List.of(node.argument(0))),
          input,
          /* substituted= */ true,
          found);
    } else {
      scopes
          .binders(node.constructor())
          .forEach(binder -> binders.add(node.argument(binder.name())));
      for (int i = 0; i < node.arity(); i++) {

        walk(node.argument(i), inside(scope, boundIn(node, i)), input, substituted, found);
      }
    }
  }

  private List<Term<?>> ambient(
      Atom atom, List<Occurrence> occurrences, Set<Term<?>> boundAtFirst) {
    Set<Term<?>> wanted = new LinkedHashSet<>();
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
      List<Term<?>> here = new ArrayList<>(possible(letter, inside(ambient, one.scope())));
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

  Kind kind(Term<?> name) {
    return scopes
        .ofNames(name.sort())
        .orElseThrow(() -> new Misbound("binds " + name + ", but no sort has such variables"));
  }
}

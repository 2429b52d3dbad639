package mdt.core.eval;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.term.Rewriting;
import org.jspecify.annotations.Nullable;

/**
 * Holes stand for run-time values within a term. To compile {@code (fun x => e) v → [x ↦ v]e}, a
 * hole is substituted for {@code v}. It is compiled like a variable whose name no program can
 * spell.
 *
 * <p>{@link Term} is sealed, and the compiler's scopes bind only {@link Name}s, so a hole is
 * encoded with reserved names. No other class knows the encoding.
 */
final class ValueHoles {
  private static final String MARK = "⟨";
  private static final String HOLE = "⟨hole⟩";
  private static final String LITERAL_HOLE = "⟨given⟩";

  private ValueHoles() {}

  static Name name(int number) {
    return new Name(MARK + number);
  }

  static boolean isHoleName(Name name) {
    return name.text().startsWith(MARK);
  }

  static Term<?> hole(Sort<?> sort, Name name) {
    return sort.constructor(HOLE, Sort.NAME).apply(Sort.NAME.literal(name));
  }

  static boolean isHole(Term<?> term) {
    return nameOf(term) != null;
  }

  /** Returns the name of a term that is a hole. */
  static @Nullable Name nameOf(Term<?> term) {
    return term instanceof Node<?> node
            && node.arity() == 1
            && node.constructor().name().equals(HOLE)
        ? Sort.NAME.valueOf(node.argument(0))
        : null;
  }

  /**
   * Marks some literal arguments of a term, by position, as stand-ins for holes. A hole is a
   * constructor, which a literal sort cannot have, so the mark is a wrapper around the term.
   */
  static Term<?> withLiteralHoles(Term<?> term, Map<Integer, Name> holes) {
    Term<?> whole = term;
    for (Map.Entry<Integer, Name> hole : holes.entrySet()) {
      Constructor<?> wrapper =
          term.sort().constructor(LITERAL_HOLE, term.sort(), Sort.INTEGER, Sort.NAME);
      Term<?> position = Sort.INTEGER.literal(BigInteger.valueOf(hole.getKey()));
      whole = wrapper.apply(whole, position, Sort.NAME.literal(hole.getValue()));
    }
    return whole;
  }

  /** Returns the marker for a construct's own environment, at the end of a longer environment. */
  static Term<?> ownEnvironment(Sort<?> sort) {
    return sort.constructor("⟨own⟩").apply();
  }

  static boolean hasLiteralHole(Term<?> term) {
    return term instanceof Node<?> node
        && node.arity() == 3
        && node.constructor().name().equals(LITERAL_HOLE);
  }

  /** Unwraps {@link #withLiteralHoles}, and adds its holes to a map. */
  static Node<?> open(Node<?> term, Map<Integer, Name> holes) {
    Node<?> inner = term;
    while (hasLiteralHole(inner)) {
      holes.put(
          Sort.INTEGER.valueOf(inner.argument(1)).intValueExact(),
          Sort.NAME.valueOf(inner.argument(2)));
      inner = (Node<?>) inner.argument(0);
    }
    return inner;
  }

  /** Adds the names in a term, those of holes too, and notes the nodes that it has passed. */
  static void gather(Term<?> term, Set<Name> names, Set<Term<?>> passed) {
    if (term instanceof Node<?> node) {
      if (node.arity() > 0 && passed.add(node)) {
        for (int i = 0; i < node.arity(); i++) {
          gather(node.argument(i), names, passed);
        }
      }
    } else if (term instanceof Literal<?> literal
        && !literal.isBoundName()
        && literal.value() instanceof Name name) {
      names.add(name);
    }
  }

  static Term<?> rename(Term<?> term, Map<Name, Name> names) {
    return Rewriting.of(
        term,
        part ->
            part instanceof Literal<?> literal
                    && literal.value() instanceof Name name
                    && names.containsKey(name)
                ? Sort.NAME.literal(names.get(name))
                : null);
  }

  /** Replaces each hole by a term, given its name and its sort. */
  static Term<?> fill(Term<?> term, BiFunction<Name, Sort<?>, Term<?>> filling) {
    return Rewriting.of(term, part -> filled(part, filling));
  }

  private static @Nullable Term<?> filled(
      Term<?> part, BiFunction<Name, Sort<?>, Term<?>> filling) {
    if (!hasLiteralHole(part)) {
      Name name = nameOf(part);
      return name == null ? null : filling.apply(name, part.sort());
    }
    Map<Integer, Name> holes = new HashMap<>();
    Node<?> inner = (Node<?>) fill(open((Node<?>) part, holes), filling);
    List<Term<?>> arguments = new ArrayList<>(inner.arguments());
    holes.forEach((i, hole) -> arguments.set(i, filling.apply(hole, arguments.get(i).sort())));
    return inner.constructor().apply(arguments);
  }
}

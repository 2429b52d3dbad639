package mdt.core.notation;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.notation.Precedence;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.core.notation.RightHandSide.Symbol;

/**
 * Finds the productions that might be misparsed when they are printed with only the parentheses
 * that precedence calls for. The dangling {@code else} is an example.
 *
 * <p>The analysis compares FIRST and FOLLOW sets with one token of lookahead. It may report a
 * conflict that cannot arise, but misses none. So the printer needs to check only the terms that
 * use a reported production.
 */
final class LookaheadConflicts {
  /** The constructors whose text might be misparsed. */
  final Set<Constructor<?>> constructors = new LinkedHashSet<>();

  /**
   * The sorts whose grouping parentheses might be misparsed. The value is true if they might be
   * taken for a production's own parentheses, as in {@code (a, b)}.
   */
  final Map<Sort<?>, Boolean> parentheses = new LinkedHashMap<>();

  /** Whether even a term in parentheses might be parsed differently in different contexts. */
  boolean leaky;

  private final ListMultimap<Sort<?>, RightHandSide> sides =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();
  private final Map<Symbol, Set<Object>> starts = new HashMap<>();
  private final Map<Symbol, Set<Object>> continuations = new HashMap<>();

  /** For a right-hand side that is a prefix of longer ones, the tokens with which those go on. */
  private final IdentityHashMap<RightHandSide, Set<Object>> extensions = new IdentityHashMap<>();

  LookaheadConflicts(Grammar grammar) {
    grammar.byConstructor.values().forEach(production -> add(RightHandSide.of(production)));
    grammar.lists.forEach(
        (constructor, list) -> {
          if (constructor.equals(list.link())) {
            RightHandSide.of(list).forEach(this::add);
          }
        });
    for (List<RightHandSide> rivals : Multimaps.asMap(sides).values()) {
      for (int i = 0; i < rivals.size(); i++) {
        for (int j = 0; j < i; j++) {
          compare(rivals.get(j), rivals.get(i));
        }
      }
    }
    boolean calls = false;
    for (RightHandSide side : sides.values()) {
      if (isIrregular(side) || losesAToken(side)) {
        mark(side, /* byAProduction= */ true);
      }
      calls |= side.continues() && side.size() > 1 && side.at(1).token().equals("(");
    }
    // No parentheses go around the rest of a list.
    leaky |=
        (calls && !constructors.isEmpty())
            || !Collections.disjoint(constructors, grammar.lists.keySet());
  }

  boolean concern(Constructor<?> constructor, boolean grouped) {
    return constructors.contains(constructor)
        || (grouped && parentheses.containsKey(constructor.sort()));
  }

  /** Returns the tightest level that a hole asks of this sort. */
  int tightest(Sort<?> sort) {
    return sides.values().stream()
        .flatMap(side -> side.symbols().stream())
        .filter(symbol -> sort.equals(symbol.sort()))
        .mapToInt(Symbol::level)
        .reduce(Precedence.ANY, Math::max);
  }

  private void add(RightHandSide side) {
    if (!sides.containsKey(side.sort())) {
      sides.put(side.sort(), RightHandSide.parentheses(side.sort()));
    }
    sides.put(side.sort(), side);
  }

  private void mark(RightHandSide side, boolean byAProduction) {
    Constructor<?> constructor = side.constructor();
    if (constructor == null) {
      parentheses.merge(side.sort(), byAProduction, Boolean::logicalOr);
    } else {
      constructors.add(constructor);
      leaky |= side.symbols().contains(Symbol.of("("));
    }
  }

  /**
   * The parser assumes that a left-recursive production adds a symbol, and that its left operand
   * binds at least as tightly as the production.
   */
  private static boolean isIrregular(RightHandSide side) {
    return side.continues() && (side.size() == 1 || side.at(0).level() < side.level());
  }

  /** Tells whether the term in some hole might consume the token that should follow the hole. */
  private boolean losesAToken(RightHandSide side) {
    for (int i = 0; i < side.size() - 1; i++) {
      Symbol symbol = side.at(i);
      Set<Object> taken = i == 0 && side.continues() ? withinEnd(symbol) : continuations(symbol);
      if (!Collections.disjoint(taken, starts(side.at(i + 1)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Marks two right-hand sides, unless one token of lookahead tells them apart after their common
   * prefix.
   */
  private void compare(RightHandSide first, RightHandSide second) {
    if (first.continues() != second.continues()) {
      return;
    }
    int at = first.continues() ? 1 : 0;
    int shorter = Math.min(first.size(), second.size());
    while (at < shorter && first.at(at).equals(second.at(at))) {
      at++;
    }
    if (at < shorter && Collections.disjoint(starts(first.at(at)), starts(second.at(at)))) {
      return;
    }
    if (at == 0 && (sharesOnlyParentheses(first, second) || sharesOnlyParentheses(second, first))) {
      return;
    }
    if (at == shorter && first.size() != second.size()) {
      RightHandSide whole = first.size() == at ? first : second;
      RightHandSide longer = first.size() == at ? second : first;
      extensions.computeIfAbsent(whole, unused -> new HashSet<>()).addAll(starts(longer.at(at)));
    }
    Symbol leading = second.at(0);
    boolean direct = first.constructor() != null || leading.sort() == null;
    if (direct || leadsBack(second, new HashSet<>())) {
      leaky |= !direct;
      mark(first, /* byAProduction= */ true);
      mark(second, /* byAProduction= */ true);
    } else if (second.size() > 1 || opensItself(leading)) {
      // A production that starts with another sort may start with that sort's parentheses.
      mark(first, /* byAProduction= */ false);
    }
  }

  /**
   * Tells whether a wrapper can share with another right-hand side only a harmless opening
   * parenthesis. A wrapper is a production that is just a term of another sort, and it starts with
   * a parenthesis only when that whole term is in parentheses. So it cannot be confused with
   * another wrapper, or with a production such as {@code (a, b)} that has a token of its own inside
   * the parentheses.
   */
  private boolean sharesOnlyParentheses(RightHandSide wrapper, RightHandSide other) {
    if (!isWrapper(wrapper)) {
      return false;
    }
    Set<Object> own = starts(wrapper.last());

    if (isWrapper(other)) {
      return Sets.intersection(own, starts(other.last())).size() <= 1;
    }
    return other.size() > 3
        && other.at(0).token().equals("(")
        && (other.sort().equals(other.at(1).sort())
            || Collections.disjoint(own, starts(other.at(1))))
        && other.at(2).sort() == null
        && !other.at(2).token().equals(")");
  }

  private boolean isWrapper(RightHandSide side) {
    Sort<?> inner = side.last().sort();
    return side.size() == 1
        && inner != null
        && !inner.isLiteral()
        && !opensItself(side.last())
        && sides.get(inner).stream()
            .allMatch(own -> own.level() >= Precedence.ATOM && !own.continues());
  }

  /** Returns the right-hand sides of a hole's sort. A token and a literal have none. */
  private List<RightHandSide> sides(Symbol symbol) {
    Sort<?> sort = symbol.sort();
    return sort == null ? List.of() : sides.get(sort);
  }

  /** Tells whether some production of a hole's sort can start with a parenthesis. */
  private boolean opensItself(Symbol hole) {
    return sides(hole).stream()
        .filter(side -> side.constructor() != null && !side.continues())
        .anyMatch(side -> starts(side.at(0)).contains("("));
  }

  /**
   * Tells whether a right-hand side leads into indirect left recursion, where sorts start with each
   * other.
   */
  private boolean leadsBack(RightHandSide side, Set<Sort<?>> passed) {
    Sort<?> leading = side.at(0).sort();
    if (leading == null || side.continues()) {
      return false;
    }
    return !passed.add(leading)
        || sides.get(leading).stream().anyMatch(next -> leadsBack(next, passed));
  }

  /**
   * Returns the FIRST set of a symbol: the tokens, and the sorts of literals, with which it can
   * start.
   */
  private Set<Object> starts(Symbol symbol) {
    return starts.computeIfAbsent(
        symbol, unused -> addStarts(symbol, Precedence.ANY, new HashSet<>(), new HashSet<>()));
  }

  private Set<Object> addStarts(Symbol symbol, int outer, Set<Object> to, Set<Symbol> passed) {
    Sort<?> sort = symbol.sort();
    if (sort == null) {
      to.add(symbol.token());
      if (Character.isDigit(symbol.token().charAt(0))) {
        to.add(Sort.INTEGER);
      }
    } else if (sort.equals(Sort.TRUTH)) {
      Collections.addAll(to, Sort.NAME, "true", "false");
    } else if (sort.isLiteral()) {
      to.add(sort);
      if (sort.equals(Sort.INTEGER) && outer <= Precedence.APPLICATION) {
        to.add("-");
      }
    } else if (passed.add(symbol)) {
      for (RightHandSide side : sides.get(sort)) {
        if (!side.continues() && side.reach() >= symbol.level()) {
          addStarts(side.at(0), symbol.level(), to, passed);
        }
      }
    }
    return to;
  }

  /** Returns the lexemes that the parser might take as a continuation of the term in a hole. */
  private Set<Object> continuations(Symbol symbol) {
    return continuations.computeIfAbsent(
        symbol, unused -> addContinuations(symbol, new HashSet<>(), new HashSet<>()));
  }

  private Set<Object> addContinuations(Symbol symbol, Set<Object> to, Set<Symbol> passed) {
    if (!passed.add(symbol)) {
      return to;
    }
    for (RightHandSide side : sides(symbol)) {
      if (side.level() >= symbol.level()) {
        if (side.continues() && side.size() > 1) {
          to.addAll(starts(side.at(1)));
        }
        to.addAll(extensions.getOrDefault(side, Set.of()));
        addContinuations(side.last(), to, passed);
      }
    }
    return to;
  }

  /**
   * Like {@link #continuations}, but only for lexemes that would extend the term's own production
   * or its last operand.
   */
  private Set<Object> withinEnd(Symbol hole) {
    Set<Object> taken = new HashSet<>();
    for (RightHandSide side : sides(hole)) {
      if (side.level() >= hole.level()) {
        taken.addAll(extensions.getOrDefault(side, Set.of()));
        taken.addAll(continuations(side.last()));
      }
    }
    return taken;
  }
}

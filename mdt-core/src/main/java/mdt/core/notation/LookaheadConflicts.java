package mdt.core.notation;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mdt.api.notation.ListNotation;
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

  private final Map<Sort<?>, List<RightHandSide>> sides = new LinkedHashMap<>();

  // These two tables are keyed by a sort and a level.
  private final Map<List<Object>, Set<Object>> starts = new HashMap<>();
  private final Map<List<Object>, Set<Object>> continuations = new HashMap<>();

  /** For a right-hand side that is a prefix of longer ones, the tokens with which those go on. */
  private final IdentityHashMap<RightHandSide, Set<Object>> extensions = new IdentityHashMap<>();

  LookaheadConflicts(Grammar grammar) {
    for (Production production : grammar.byConstructor.values()) {
      add(RightHandSide.of(production));
    }
    for (Map.Entry<Constructor<?>, ListNotation> list : grammar.lists.entrySet()) {
      if (list.getKey().equals(list.getValue().link())) {
        for (RightHandSide side : RightHandSide.of(list.getValue())) {
          add(side);
        }
      }
    }
    for (List<RightHandSide> rivals : sides.values()) {
      for (int i = 0; i < rivals.size(); i++) {
        for (int j = 0; j < i; j++) {
          compare(rivals.get(j), rivals.get(i));
        }
      }
    }
    boolean calls = false;
    for (List<RightHandSide> own : sides.values()) {
      for (RightHandSide side : own) {
        if (isIrregular(side) || losesAToken(side)) {
          mark(side, /* byAProduction= */ true);
        }
        calls |=
            side.continues()
                && side.symbols().size() > 1
                && side.symbols().get(1).token().equals("(");
      }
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
    int level = Precedence.ANY;
    for (List<RightHandSide> ofSort : sides.values()) {
      for (RightHandSide side : ofSort) {
        for (Symbol symbol : side.symbols()) {
          level = sort.equals(symbol.sort()) ? Math.max(level, symbol.level()) : level;
        }
      }
    }
    return level;
  }

  private void add(RightHandSide side) {
    if (!sides.containsKey(side.sort())) {
      sides.put(side.sort(), new ArrayList<>(List.of(RightHandSide.parentheses(side.sort()))));
    }
    sides(side.sort()).add(side);
  }

  private List<RightHandSide> sides(Sort<?> sort) {
    return sides.getOrDefault(sort, List.of());
  }

  private void mark(RightHandSide side, boolean byAProduction) {
    Constructor<?> constructor = side.constructor();
    if (constructor == null) {
      parentheses.put(side.sort(), byAProduction || parentheses.getOrDefault(side.sort(), false));
    } else {
      constructors.add(constructor);
      for (Symbol symbol : side.symbols()) {
        leaky |= symbol.token().equals("(");
      }
    }
  }

  /**
   * The parser assumes that a left-recursive production adds a symbol, and that its left operand
   * binds at least as tightly as the production.
   */
  private static boolean isIrregular(RightHandSide side) {
    return side.continues()
        && (side.symbols().size() == 1 || side.symbols().get(0).level() < side.level());
  }

  /** Tells whether the term in some hole might consume the token that should follow the hole. */
  private boolean losesAToken(RightHandSide side) {
    for (int i = 0; i < side.symbols().size() - 1; i++) {
      Symbol symbol = side.symbols().get(i);
      Sort<?> sort = symbol.sort();
      if (sort != null && !sort.isLiteral()) {
        Set<Object> taken =
            i == 0 && side.continues()
                ? withinEnd(sort, symbol.level())
                : continuations(sort, symbol.level());
        if (!Collections.disjoint(taken, starts(side.symbols().get(i + 1)))) {
          return true;
        }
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
    int shorter = Math.min(first.symbols().size(), second.symbols().size());
    while (at < shorter && first.symbols().get(at).isLike(second.symbols().get(at))) {
      at++;
    }
    if (at < shorter
        && Collections.disjoint(
            starts(first.symbols().get(at)), starts(second.symbols().get(at)))) {
      return;
    }
    if (at == 0 && (sharesOnlyParentheses(first, second) || sharesOnlyParentheses(second, first))) {
      return;
    }
    if (at == shorter && first.symbols().size() != second.symbols().size()) {
      RightHandSide whole = first.symbols().size() == at ? first : second;
      RightHandSide longer = first.symbols().size() == at ? second : first;
      extensions.putIfAbsent(whole, new HashSet<>());
      Objects.requireNonNull(extensions.get(whole)).addAll(starts(longer.symbols().get(at)));
    }
    Sort<?> leading = second.symbols().get(0).sort();
    if (first.constructor() != null || leading == null) {
      mark(first, /* byAProduction= */ true);
      mark(second, /* byAProduction= */ true);
    } else if (leadsBack(second, new HashSet<>())) {
      leaky = true;
      mark(first, /* byAProduction= */ true);
      mark(second, /* byAProduction= */ true);
    } else if (second.symbols().size() > 1 || opensItself(leading)) {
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
    List<Symbol> symbols = other.symbols();
    if (isWrapper(other)) {
      return Sets.intersection(own, starts(other.last())).size() <= 1;
    }
    return symbols.size() > 3
        && symbols.get(0).token().equals("(")
        && (other.sort().equals(symbols.get(1).sort())
            || Collections.disjoint(own, starts(symbols.get(1))))
        && symbols.get(2).sort() == null
        && !symbols.get(2).token().equals(")");
  }

  private boolean isWrapper(RightHandSide side) {
    Sort<?> inner = side.last().sort();
    if (side.symbols().size() > 1 || inner == null || inner.isLiteral() || opensItself(inner)) {
      return false;
    }
    for (RightHandSide own : sides(inner)) {
      if (own.level() < Precedence.ATOM || own.continues()) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether some production of the sort can start with a parenthesis. */
  private boolean opensItself(Sort<?> sort) {
    for (RightHandSide side : sides(sort)) {
      if (side.constructor() != null
          && !side.continues()
          && starts(side.symbols().get(0)).contains("(")) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether a right-hand side leads into indirect left recursion, where sorts start with each
   * other.
   */
  private boolean leadsBack(RightHandSide side, Set<Sort<?>> passed) {
    Sort<?> leading = side.symbols().get(0).sort();
    if (leading == null || side.continues()) {
      return false;
    }
    if (!passed.add(leading)) {
      return true;
    }
    for (RightHandSide next : sides(leading)) {
      if (leadsBack(next, passed)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the FIRST set of a symbol: the tokens, and the sorts of literals, with which it can
   * start.
   */
  private Set<Object> starts(Symbol symbol) {
    Sort<?> sort = symbol.sort();
    Set<Object> known = sort == null ? null : starts.get(List.of(sort, symbol.level()));
    if (known == null) {
      known = new HashSet<>();
      addStarts(symbol, Precedence.ANY, known, new HashSet<>());
      if (sort != null) {
        starts.put(List.of(sort, symbol.level()), known);
      }
    }
    return known;
  }

  private void addStarts(Symbol symbol, int outer, Set<Object> to, Set<List<Object>> passed) {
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
    } else if (passed.add(List.of(sort, symbol.level()))) {
      for (RightHandSide side : sides(sort)) {
        if (!side.continues() && side.reach() >= symbol.level()) {
          addStarts(side.symbols().get(0), symbol.level(), to, passed);
        }
      }
    }
  }

  /**
   * Returns the lexemes that the parser might take as a continuation of a term of this sort and
   * level.
   */
  private Set<Object> continuations(Sort<?> sort, int level) {
    Set<Object> known = continuations.get(List.of(sort, level));
    if (known == null) {
      known = new HashSet<>();
      addContinuations(sort, level, known, new HashSet<>());
      continuations.put(List.of(sort, level), known);
    }
    return known;
  }

  private void addContinuations(Sort<?> sort, int level, Set<Object> to, Set<List<Object>> passed) {
    if (passed.add(List.of(sort, level))) {
      for (RightHandSide side : sides(sort)) {
        if (side.level() < level) {
          continue;
        }
        if (side.continues() && side.symbols().size() > 1) {
          to.addAll(starts(side.symbols().get(1)));
        }
        to.addAll(extensions.getOrDefault(side, Set.of()));
        Sort<?> ending = side.last().sort();
        if (ending != null) {
          addContinuations(ending, side.last().level(), to, passed);
        }
      }
    }
  }

  /**
   * Like {@link #continuations}, but only for lexemes that would extend the term's own production
   * or its last operand.
   */
  private Set<Object> withinEnd(Sort<?> sort, int level) {
    Set<Object> taken = new HashSet<>();
    for (RightHandSide side : sides(sort)) {
      Sort<?> ending = side.last().sort();
      if (side.level() >= level) {
        taken.addAll(extensions.getOrDefault(side, Set.of()));
        taken.addAll(ending == null ? Set.of() : continuations(ending, side.last().level()));
      }
    }
    return taken;
  }
}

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
import mdt.core.notation.Shape.Slot;

/**
 * The forms that, written with only the parentheses that levels call for, might be read otherwise.
 * It looks one lexeme ahead and errs only towards "might", so the rest need no proofreading.
 */
final class Hazards {
  /** The constructors whose text might be misread. */
  final Set<Constructor<?>> constructors = new LinkedHashSet<>();

  /** The sorts whose parentheses might be misread, and whether as a form's own parentheses. */
  final Map<Sort<?>, Boolean> parentheses = new LinkedHashMap<>();

  /** Whether parentheses might fail to shield a term from what is around it. */
  boolean leaky;

  private final Map<Sort<?>, List<Shape>> shapes = new LinkedHashMap<>();
  private final Map<Sort<?>, Map<Integer, Set<Object>>> starts = new HashMap<>();
  private final Map<Sort<?>, Map<Integer, Set<Object>>> continuations = new HashMap<>();

  /** For a shape that is the start of longer ones, how those go on. */
  private final IdentityHashMap<Shape, Set<Object>> extensions = new IdentityHashMap<>();

  Hazards(Grammar grammar) {
    for (Form form : grammar.byConstructor.values()) {
      add(Shape.of(form));
    }
    for (Map.Entry<Constructor<?>, ListNotation> list : grammar.lists.entrySet()) {
      if (list.getKey().equals(list.getValue().link())) {
        for (Shape shape : Shape.of(list.getValue())) {
          add(shape);
        }
      }
    }
    for (List<Shape> rivals : shapes.values()) {
      for (int i = 0; i < rivals.size(); i++) {
        for (int j = 0; j < i; j++) {
          compare(rivals.get(j), rivals.get(i));
        }
      }
    }
    boolean calls = false;
    for (List<Shape> own : shapes.values()) {
      for (Shape shape : own) {
        if (isIrregular(shape) || losesAToken(shape)) {
          mark(shape, /* byAForm= */ true);
        }
        calls |=
            shape.continues()
                && shape.slots().size() > 1
                && shape.slots().get(1).token().equals("(");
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
    for (List<Shape> ofSort : shapes.values()) {
      for (Shape shape : ofSort) {
        for (Slot slot : shape.slots()) {
          level = sort.equals(slot.sort()) ? Math.max(level, slot.level()) : level;
        }
      }
    }
    return level;
  }

  private void add(Shape shape) {
    if (!shapes.containsKey(shape.sort())) {
      shapes.put(shape.sort(), new ArrayList<>(List.of(Shape.parentheses(shape.sort()))));
    }
    shapes(shape.sort()).add(shape);
  }

  private List<Shape> shapes(Sort<?> sort) {
    return shapes.getOrDefault(sort, List.of());
  }

  private void mark(Shape shape, boolean byAForm) {
    Constructor<?> constructor = shape.constructor();
    if (constructor == null) {
      parentheses.put(shape.sort(), byAForm || parentheses.getOrDefault(shape.sort(), false));
    } else {
      constructors.add(constructor);
      for (Slot slot : shape.slots()) {
        leaky |= slot.token().equals("(");
      }
    }
  }

  /** The parser expects a form to add something, and its left operand to bind as tightly as it. */
  private static boolean isIrregular(Shape shape) {
    return shape.continues()
        && (shape.slots().size() == 1 || shape.slots().get(0).level() < shape.level());
  }

  /** Tells whether the term in some hole might go on into what the shape has next. */
  private boolean losesAToken(Shape shape) {
    for (int i = 0; i < shape.slots().size() - 1; i++) {
      Slot slot = shape.slots().get(i);
      Sort<?> sort = slot.sort();
      if (sort != null && !sort.isLiteral()) {
        Set<Object> taken =
            i == 0 && shape.continues()
                ? withinEnd(sort, slot.level())
                : continuations(sort, slot.level());
        if (!Collections.disjoint(taken, starts(shape.slots().get(i + 1)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Two shapes are safe if they part at lexemes that cannot be the same. */
  private void compare(Shape first, Shape second) {
    if (first.continues() != second.continues()) {
      return;
    }
    int at = first.continues() ? 1 : 0;
    int shorter = Math.min(first.slots().size(), second.slots().size());
    while (at < shorter && first.slots().get(at).isLike(second.slots().get(at))) {
      at++;
    }
    if (at < shorter
        && Collections.disjoint(starts(first.slots().get(at)), starts(second.slots().get(at)))) {
      return;
    }
    if (at == 0 && (sharesOnlyParentheses(first, second) || sharesOnlyParentheses(second, first))) {
      return;
    }
    if (at == shorter && first.slots().size() != second.slots().size()) {
      Shape whole = first.slots().size() == at ? first : second;
      Shape longer = first.slots().size() == at ? second : first;
      extensions.putIfAbsent(whole, new HashSet<>());
      Objects.requireNonNull(extensions.get(whole)).addAll(starts(longer.slots().get(at)));
    }
    Sort<?> leading = second.slots().get(0).sort();
    if (first.constructor() != null || leading == null) {
      mark(first, /* byAForm= */ true);
      mark(second, /* byAForm= */ true);
    } else if (leadsBack(second, new HashSet<>())) {
      leaky = true;
      mark(first, /* byAForm= */ true);
      mark(second, /* byAForm= */ true);
    } else if (second.slots().size() > 1 || opensItself(leading)) {
      // A form that starts with another sort may start with that sort's parentheses.
      mark(first, /* byAForm= */ false);
    }
  }

  /**
   * A form that is just another sort's term starts with a parenthesis only around that whole term.
   * So it is no rival to another such form, or to one that has a token of its own within
   * parentheses.
   */
  private boolean sharesOnlyParentheses(Shape wrapper, Shape other) {
    if (!isWrapper(wrapper)) {
      return false;
    }
    Set<Object> own = starts(wrapper.last());
    List<Slot> slots = other.slots();
    if (isWrapper(other)) {
      return Sets.intersection(own, starts(other.last())).size() <= 1;
    }
    return slots.size() > 3
        && slots.get(0).token().equals("(")
        && (other.sort().equals(slots.get(1).sort())
            || Collections.disjoint(own, starts(slots.get(1))))
        && slots.get(2).sort() == null
        && !slots.get(2).token().equals(")");
  }

  private boolean isWrapper(Shape shape) {
    Sort<?> inner = shape.last().sort();
    if (shape.slots().size() > 1 || inner == null || inner.isLiteral() || opensItself(inner)) {
      return false;
    }
    for (Shape own : shapes(inner)) {
      if (own.level() < Precedence.ATOM || own.continues()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether some shape of the sort, besides its parentheses, can start with a parenthesis.
   */
  private boolean opensItself(Sort<?> sort) {
    for (Shape shape : shapes(sort)) {
      if (shape.constructor() != null
          && !shape.continues()
          && starts(shape.slots().get(0)).contains("(")) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the sorts that a shape can start with start with each other. */
  private boolean leadsBack(Shape shape, Set<Sort<?>> passed) {
    Sort<?> leading = shape.slots().get(0).sort();
    if (leading == null || shape.continues()) {
      return false;
    }
    if (!passed.add(leading)) {
      return true;
    }
    for (Shape next : shapes(leading)) {
      if (leadsBack(next, passed)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the tokens, and the sorts of literals, with which a slot can start. */
  private Set<Object> starts(Slot slot) {
    Sort<?> sort = slot.sort();
    Set<Object> known = sort == null ? null : table(starts, sort).get(slot.level());
    if (known == null) {
      known = new HashSet<>();
      addStarts(slot, Precedence.ANY, known, new HashSet<>());
      if (sort != null) {
        table(starts, sort).put(slot.level(), known);
      }
    }
    return known;
  }

  private void addStarts(Slot slot, int outer, Set<Object> to, Set<List<Object>> passed) {
    Sort<?> sort = slot.sort();
    if (sort == null) {
      to.add(slot.token());
      if (Character.isDigit(slot.token().charAt(0))) {
        to.add(Sort.INTEGER);
      }
    } else if (sort.equals(Sort.TRUTH)) {
      Collections.addAll(to, Sort.NAME, "true", "false");
    } else if (sort.isLiteral()) {
      to.add(sort);
      if (sort.equals(Sort.INTEGER) && outer <= Precedence.APPLICATION) {
        to.add("-");
      }
    } else if (passed.add(List.of(sort, slot.level()))) {
      for (Shape shape : shapes(sort)) {
        if (!shape.continues() && shape.reach() >= slot.level()) {
          addStarts(shape.slots().get(0), slot.level(), to, passed);
        }
      }
    }
  }

  /** Returns what the parser might take as more of a term at this place. */
  private Set<Object> continuations(Sort<?> sort, int level) {
    Set<Object> known = table(continuations, sort).get(level);
    if (known == null) {
      known = new HashSet<>();
      addContinuations(sort, level, known, new HashSet<>());
      table(continuations, sort).put(level, known);
    }
    return known;
  }

  private void addContinuations(Sort<?> sort, int level, Set<Object> to, Set<List<Object>> passed) {
    if (passed.add(List.of(sort, level))) {
      for (Shape shape : shapes(sort)) {
        if (shape.level() < level) {
          continue;
        }
        if (shape.continues() && shape.slots().size() > 1) {
          to.addAll(starts(shape.slots().get(1)));
        }
        to.addAll(extensions.getOrDefault(shape, Set.of()));
        Sort<?> ending = shape.last().sort();
        if (ending != null) {
          addContinuations(ending, shape.last().level(), to, passed);
        }
      }
    }
  }

  /** Returns what it might take as more of the form or the last operand of a term at this place. */
  private Set<Object> withinEnd(Sort<?> sort, int level) {
    Set<Object> taken = new HashSet<>();
    for (Shape shape : shapes(sort)) {
      Sort<?> ending = shape.last().sort();
      if (shape.level() >= level) {
        taken.addAll(extensions.getOrDefault(shape, Set.of()));
        taken.addAll(ending == null ? Set.of() : continuations(ending, shape.last().level()));
      }
    }
    return taken;
  }

  private static Map<Integer, Set<Object>> table(
      Map<Sort<?>, Map<Integer, Set<Object>>> tables, Sort<?> sort) {
    tables.putIfAbsent(sort, new HashMap<>());
    return Objects.requireNonNull(tables.get(sort));
  }
}

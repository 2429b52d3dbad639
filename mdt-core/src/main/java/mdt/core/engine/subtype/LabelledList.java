package mdt.core.engine.subtype;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.notation.ListNotation;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A list of labelled types, such as the fields of a record type. The numbers say which argument of
 * the list's link holds the label, the type, and the rest of the list.
 */
record LabelledList(ListNotation list, int label, int type, int rest) {
  /** Combines two types of one label, such as by their join, or returns null. */
  interface Merge {
    @Nullable Term<?> of(Term<?> a, Term<?> b);
  }

  static Optional<LabelledList> of(ListNotation list, Sort<?> types) {
    List<Sort<?>> sorts = list.link().parameters();
    int label = Iterables.indexOf(sorts, Sort::isLiteral);
    return sorts.size() == 3 && label >= 0 && sorts.contains(types)
        ? Optional.of(new LabelledList(list, label, sorts.indexOf(types), list.restFirst() ? 0 : 2))
        : Optional.empty();
  }

  /**
   * Returns three candidates for a join or meet of two lists: their common labels, their common
   * prefix, and the union of their labels.
   */
  List<Term<?>> merges(Term<?> a, Term<?> b, Merge merge) {
    Map<Term<?>, Term<?>> left = items(a);
    Map<Term<?>, Term<?>> right = items(b);
    Map<Term<?>, Term<?>> common = new LinkedHashMap<>();
    left.forEach(
        (key, one) -> {
          Term<?> other = right.get(key);
          Term<?> merged = other == null ? null : merge.of(one, other);
          if (merged != null) {
            common.put(key, merged);
          }
        });
    Map<Term<?>, Term<?>> start = new LinkedHashMap<>();
    Iterator<Term<?>> others = right.keySet().iterator();
    for (Term<?> key : left.keySet()) {
      Term<?> merged = common.get(key);
      if (merged == null || !others.next().equals(key)) {
        break;
      }
      start.put(key, merged);
    }
    Map<Term<?>, Term<?>> either = new LinkedHashMap<>(left);
    either.putAll(right);
    either.putAll(common);
    return List.of(list(common), list(start), list(either));
  }

  boolean repeatsALabel(Term<?> whole) {
    Set<Term<?>> labels = new HashSet<>();
    for (Term<?> next = whole;
        next instanceof Node<?> link && list.link().built(link);
        next = link.argument(rest)) {
      if (!labels.add(link.argument(label))) {
        return true;
      }
    }
    return false;
  }

  private Map<Term<?>, Term<?>> items(Term<?> whole) {
    Map<Term<?>, Term<?>> items = new LinkedHashMap<>();
    for (Term<?> next = whole;
        next instanceof Node<?> link && list.link().built(link);
        next = link.argument(rest)) {
      items.putIfAbsent(link.argument(label), link.argument(type));
    }
    return items;
  }

  private Term<?> list(Map<Term<?>, Term<?>> items) {
    Term<?> whole = list.empty().apply();
    for (Map.Entry<Term<?>, Term<?>> item : Lists.reverse(new ArrayList<>(items.entrySet()))) {
      Term<?>[] parts = new Term<?>[3];
      parts[label] = item.getKey();
      parts[type] = item.getValue();
      parts[rest] = whole;
      whole = list.link().apply(parts);
    }
    return whole;
  }
}

package mdt.core.elaborate.binder;

import com.google.common.collect.ImmutableSet;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import mdt.api.define.Part;
import mdt.api.syntax.Sort;
import mdt.core.rule.Mentions;

/** Finds the sorts of the subterms that terms of some sorts can have. */
final class ReachableSorts {
  private ReachableSorts() {}

  /**
   * Returns the given sorts and all the sorts reachable from them, passing only through wanted
   * sorts.
   */
  static Set<Sort<?>> within(
      List<Part> parts, Collection<Sort<?>> sorts, Predicate<Sort<?>> wanted) {
    SuccessorsFunction<Sort<?>> inside =
        sort ->
            Mentions.constructors(parts)
                .filter(one -> one.sort().equals(sort))
                .flatMap(one -> one.parameters().stream())
                .filter(wanted)
                .toList();
    return ImmutableSet.copyOf(Traverser.forGraph(inside).breadthFirst(sorts));
  }
}

package mdt.core.derive;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;

/**
 * Chooses among the steps that a program can take, by the rules that derive them.
 *
 * @param wishes each has some rules of one step; an earlier wish comes before a later one
 */
public record Preference(List<List<Rule>> wishes) {
  /** Leaves the choice to the order of the rules. */
  public static final Preference NONE = new Preference(List.of());

  /** Copies the lists. */
  public Preference {
    wishes = wishes.stream().map(List::copyOf).toList();
  }

  /** Returns a short wish for one of the steps, if any tells it from the others. */
  public static Optional<List<Rule>> wishFor(Transition wanted, List<Transition> all) {
    List<Rule> route = wanted.step().rules();
    return Stream.of(List.of(Iterables.getLast(route)), route, rules(wanted))
        .filter(wish -> new Preference(List.of(wish)).choose(all).equals(Optional.of(wanted)))
        .findFirst();
  }

  /** Returns the step that fits the first wish that any does, or else the first step. */
  public Optional<Transition> choose(List<Transition> all) {
    for (List<Rule> wish : wishes) {
      Optional<Transition> best =
          all.stream()
              .filter(one -> grants(one.derivation(), wish))
              .min(Comparator.comparingInt(one -> misfit(one, wish)));
      if (best.isPresent()) {
        return best;
      }
    }
    return all.stream().findFirst();
  }

  /** Tells whether a derivation has all the rules of a wish. */
  public static boolean grants(Derivation step, List<Rule> wish) {
    return rules(step).containsAll(wish);
  }

  /** A trace lists a step's route, and a counterexample each of its rules once. */
  private static int misfit(Transition step, List<Rule> wish) {
    List<Rule> all = rules(step);
    if (wish.equals(step.step().rules()) || wish.equals(all)) {
      return 0;
    }
    if (wish.size() == 1) {
      return 1;
    }
    List<Rule> distinct = all.stream().distinct().toList();
    boolean inOrder = wish.equals(distinct.stream().filter(wish::contains).toList());
    return 2 * distinct.size() + (inOrder ? 0 : 1);
  }

  private static List<Rule> rules(Transition step) {
    return rules(step.derivation());
  }

  private static List<Rule> rules(Derivation step) {
    return Streams.stream(Traverser.forGraph(Derivation::premises).depthFirstPreOrder(step))
        .map(Derivation::rule)
        .toList();
  }
}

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
 * Chooses among the steps that a program can take, by the rules that derive them. A <em>wish</em>
 * is a list of rules that the step's derivation should use, as in {@code [E-Right, E-Beta]}.
 *
 * @param wishes the wishes, the most important first
 */
public record Preference(List<List<Rule>> wishes) {
  /** Leaves the choice to the order of the rules. */
  public static final Preference NONE = new Preference(List.of());

  /** Copies the lists. */
  public Preference {
    wishes = wishes.stream().map(List::copyOf).toList();
  }

  /** Returns a short wish that chooses the wanted step among all the steps, if any wish does. */
  public static Optional<List<Rule>> wishFor(Transition wanted, List<Transition> all) {
    List<Rule> route = wanted.step().rules();
    return Stream.of(List.of(Iterables.getLast(route)), route, rules(wanted))
        .filter(wish -> new Preference(List.of(wish)).choose(all).equals(Optional.of(wanted)))
        .findFirst();
  }

  /**
   * Returns the step that best grants the first wish that can be granted, or else the first step.
   */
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

  /**
   * Ranks the steps that grant a wish, the best lowest. A wish may be copied from a trace, which
   * lists the path to the redex, or from a counterexample, which lists each rule once.
   */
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

package mdt.core.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** One random try at an instance of some hypotheses. */
final class Sampler extends Resolution {
  private static final int FUEL = 300;
  private static final int MAX_DEPTH = 5;
  private static final double[] TASTES = {0.1, 1, 1, 5};
  private static final double TOO_DEEP = 0.1;
  private static final double WANTED = 4;

  /**
   * Where to steer.
   *
   * @param seen rules, and pairs of a rule and its parent, that are not in it are preferred
   * @param suspects rules to prefer because they took part in a failure
   * @param root if given, the only rule to try for the first hypothesis
   */
  record Steering(Coverage seen, Set<Rule> suspects, @Nullable Rule root) {}

  private final Steering steering;
  private final SplittableRandom random;
  private final int depth;
  // Each try likes some rules and shuns others, so that it nests a few constructs deeply.
  private final Map<Rule, Double> tastes = new HashMap<>();
  private boolean started;

  private Sampler(Space space, Coverage coverage, Steering steering, SplittableRandom random) {
    super(space, coverage, FUEL);
    this.steering = steering;
    this.random = random;
    this.depth = 1 + random.nextInt(MAX_DEPTH);
  }

  /** Returns an instance of the property's hypotheses, unless this try leads nowhere. */
  static Optional<Instance> sample(
      Space space,
      Property property,
      Coverage coverage,
      Steering steering,
      SplittableRandom random) {
    try {
      return new Sampler(space, coverage, steering, random)
          .search(property.hypotheses(), property.variables(), instance -> true);
    } catch (Undecided deadEnd) {
      return Optional.empty();
    }
  }

  /** A goal that leaves no choice goes first, so that what it demands guides the choices. */
  @Override
  boolean isUrgent(Goal goal) {
    if (!started) {
      return true;
    }
    int choices = 0;
    for (Rule rule : space.language.rules((Judgment) goal.relation())) {
      if (goal.admits(rule) && ++choices > 1) {
        return false;
      }
    }
    return true;
  }

  @Override
  List<Rule> order(Goal goal, List<Rule> rules) {
    Rule root = started ? null : steering.root();
    started = true;
    if (root != null) {
      return List.of(root);
    }
    if (rules.size() < 2) {
      return rules;
    }
    // Sorting by exponential waiting times is drawing by weight without replacement.
    TreeMap<Double, Rule> drawn = new TreeMap<>();
    for (Rule rule : rules) {
      drawn.put(-StrictMath.log(1 - random.nextDouble()) / weight(goal, rule), rule);
    }
    return List.copyOf(drawn.values());
  }

  private double weight(Goal goal, Rule rule) {
    double weight = tastes.computeIfAbsent(rule, unused -> TASTES[random.nextInt(TASTES.length)]);
    if (goal.depth() >= depth) {
      for (int i = space.recursivePremises(rule); i > 0; i--) {
        weight *= TOO_DEEP;
      }
    }
    boolean wanted =
        steering.suspects().contains(rule)
            || !steering.seen().has(new Coverage.Use(goal.parent(), rule));
    return wanted ? weight * WANTED : weight;
  }

  @Override
  List<Term<?>> guesses(Sort<?> sort) {
    List<Term<?>> literals = new ArrayList<>(space.terms.simplest(sort));
    Collections.rotate(literals, literals.size() - literals.indexOf(filler(sort).orElseThrow()));
    return literals;
  }

  @Override
  Optional<Term<?>> filler(Sort<?> sort) {
    // With no rule applied, the filler is the whole instance.
    return space.terms.random(sort, started ? random.nextInt(5) / 3 : depth, random);
  }
}

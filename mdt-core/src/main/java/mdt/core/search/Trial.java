package mdt.core.search;

import com.google.common.collect.Comparators;
import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/** The testing of one property so far, by one strategy. One thread at a time may use it. */
final class Trial {
  private static final int MAX_DEPTH = 5;
  private static final int AIMED_DEPTH = 4;
  private static final int MOST_OFFERED = 8;
  private static final int RESTARTS = 3;
  private static final int RETRIES = 2_000;
  // About what a random try costs, so that the two strategies share the time. The first tries are
  // shallow, and cost less.
  private static final int GOALS_IN_A_TRY = 100;
  private static final int GOALS_IN_AN_EARLY_TRY = 25;
  private static final int EARLY_ROUND = 50;
  private static final int GOALS_IN_A_CHECK = 5;

  final Property property;
  final Coverage coverage;
  long tested;
  long cutOff;
  Optional<Failure> failure = Optional.empty();

  /** Programs of its last round that were built around a rule, for other trials to try. */
  final List<Term<?>> offered = new ArrayList<>();

  private final Space space;
  private final Decider decider;
  private final SplittableRandom random;
  private final Predicate<Instance> wanted;
  private final BooleanSupplier timeIsUp;
  private final @Nullable Question sideHypotheses;
  private @Nullable Enumeration enumeration;
  private @Nullable Rule root;
  private long attempts;

  /** Makes a trial of random instances, which tests only those that are wanted. */
  Trial(
      Space space,
      Property property,
      SplittableRandom random,
      Predicate<Instance> wanted,
      BooleanSupplier timeIsUp) {
    this.space = space;
    this.property = property;
    this.coverage = new Coverage(space);
    this.decider = new Decider(space, coverage);
    this.random = random;
    this.wanted = wanted;
    this.timeIsUp = timeIsUp;
    this.sideHypotheses = sideHypotheses(space, property);
  }

  /**
   * Where the other hypotheses fix the inputs of the first, as typing does those of a step, it is
   * cheaper to generate from them and then run the first.
   */
  private static @Nullable Question sideHypotheses(Space space, Property property) {
    List<Atom> all = property.hypotheses();
    if (all.size() < 2) {
      return null;
    }
    List<Atom> others = all.subList(1, all.size());
    Set<Var<?>> fixed = new LinkedHashSet<>();
    others.forEach(atom -> atom.forEachVariable(fixed::add));
    return fixed.containsAll(all.get(0).inputVariables())
        ? space.question(others, List.copyOf(fixed))
        : null;
  }

  private Optional<Instance> completed(Instance generated) {
    return sideHypotheses == null ? Optional.of(generated) : meetingTheHypotheses(generated);
  }

  private Optional<Instance> meetingTheHypotheses(Instance given) {
    try {
      return decider.find(property.question(), given, any -> true);
    } catch (Undecided undecided) {
      cutOff++;
      return Optional.empty();
    }
  }

  /** Makes this a trial of all instances, in order of size. */
  Trial bySize() {
    enumeration =
        new Enumeration(
            space, coverage, sideHypotheses == null ? property.question() : sideHypotheses);
    return this;
  }

  /** Makes this a trial of the instances whose first hypothesis ends with a rule. */
  Trial from(Rule last) {
    root = last;
    return this;
  }

  /** Returns the size up to which every instance has been tried. */
  OptionalInt finishedSize() {
    return enumeration == null ? OptionalInt.empty() : OptionalInt.of(enumeration.finishedSize());
  }

  /** Makes more tries, stopping at a failure, which it shrinks. It needs a deep stack. */
  Trial run(int tries, Steering shared) {
    offered.clear();
    Steering steering = root == null ? shared : shared.from(root);
    if (enumeration != null) {
      enumeration.advance(
          (tries + 1) * (tries < EARLY_ROUND ? GOALS_IN_AN_EARLY_TRY : GOALS_IN_A_TRY),
          property.kind() == Finding.Kind.BUILT_IN ? GOALS_IN_A_TRY : GOALS_IN_A_CHECK,
          instance -> {
            failure = completed(instance).flatMap(this::test);
            return goesOn();
          });
    } else {
      for (int i = 0; i < tries && goesOn(); i++) {
        failure = attempt(steering);
      }
      for (Iterator<Steering.Offer> offers = steering.offers().iterator();
          root == null && offers.hasNext() && goesOn(); ) {
        failure = tryOffer(offers.next());
      }
    }
    failure = failure.map(found -> smallest(found, steering));
    return this;
  }

  private boolean goesOn() {
    Interruption.check();
    return failure.isEmpty() && !timeIsUp.getAsBoolean();
  }

  private Optional<Failure> attempt(Steering steering) {
    // The first tries are shallow, since a small counterexample is cheap to find and to shrink.
    int depth = Math.min(MAX_DEPTH, LongMath.log2(++attempts, RoundingMode.DOWN) / 2 + 1);
    List<Term<?>> family = space.literals.family(attempts, steering.seen(), random);
    Optional<Instance> instance;
    if (steering.isFree() && isBuiltAroundRules() && random.nextBoolean()) {
      instance = aroundARule(steering, Math.min(depth, AIMED_DEPTH), family);
    } else {
      Sampler.Wish wish =
          new Sampler.Wish(depth, Instance.NOTHING, family, null, /* shaped= */ false);
      instance =
          sideHypotheses != null && steering.isFree() && random.nextInt(3) == 0
              ? sample(sideHypotheses, steering, wish).flatMap(this::completed)
              : sample(property.question(), steering, wish);
    }
    return instance.filter(wanted).flatMap(this::test);
  }

  /**
   * What is expected of every program is better tried on large ones, and on those that others
   * offer.
   */
  private boolean isBuiltAroundRules() {
    return property.hypotheses().size() > (property.kind() == Finding.Kind.BUILT_IN ? 1 : 0);
  }

  private Optional<Instance> sample(Question question, Steering steering, Sampler.Wish wish) {
    return Sampler.sample(space, question, coverage, steering, random, wish);
  }

  /**
   * Builds an instance that uses a rule that is rare so far or, where only typing is assumed, a
   * program that is nearly a redex.
   */
  private Optional<Instance> aroundARule(Steering steering, int depth, List<Term<?>> family) {
    Relation first = property.hypotheses().get(0).relation();
    Programs programs = property.about().orElse(null);
    List<Question> shapes =
        programs == null || first.equals(programs.step().relation())
            ? List.of()
            : space.nearMisses(programs);
    if (!shapes.isEmpty()) {
      return sample(
              any(shapes),
              steering,
              new Sampler.Wish(depth, Instance.NOTHING, family, null, /* shaped= */ true))
          .flatMap(this::meetingTheHypotheses);
    }
    List<Aim> aims = space.aims(first);
    Aim rare =
        aims.isEmpty()
            ? null
            : Comparators.min(
                any(aims),
                any(aims),
                Comparator.comparingLong(aim -> steering.seen().count(aim.rule())));
    Optional<Instance> instance =
        sample(
            property.question(),
            steering,
            new Sampler.Wish(depth, Instance.NOTHING, family, rare, /* shaped= */ false));
    if (programs != null && instance.isPresent() && offered.size() < MOST_OFFERED) {
      offered.add(instance.get().get(programs.program()));
    }
    return instance;
  }

  private <T> T any(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private Optional<Failure> tryOffer(Steering.Offer offer) {
    return property
        .about()
        .filter(
            programs ->
                !offer.finder().equals(property) && offer.finder().about().equals(property.about()))
        .flatMap(programs -> meetingTheHypotheses(Instance.of(programs.program(), offer.program())))
        .filter(wanted)
        .flatMap(this::test);
  }

  private Optional<Failure> test(Instance instance) {
    if (!space.isInScope(instance, property.about().isPresent())) {
      return Optional.empty();
    }
    try {
      Optional<Failure> found = Failure.of(property, instance, decider);
      tested++;
      return found;
    } catch (Undecided undecided) {
      cutOff++;
      return Optional.empty();
    }
  }

  /** Shrinking can stall on a large program, so it starts over from others that use like rules. */
  private Failure smallest(Failure first, Steering steering) {
    Failure best = shrink(first);
    int restarts = best.isProgram() ? RESTARTS : 0;
    Steering near = Steering.after(steering.seen(), List.of(best), steering.root());
    for (int i = 0;
        i < RETRIES && restarts > 0 && best.size() > Shrinker.SMALL && !timeIsUp.getAsBoolean();
        i++) {
      Optional<Failure> other = attempt(near);
      if (other.isPresent()) {
        restarts--;
        Failure shrunk = shrink(other.get());
        if (shrunk.size() < best.size()) {
          best = shrunk;
          near = Steering.after(steering.seen(), List.of(best), steering.root());
        }
      }
    }
    return best;
  }

  private Failure shrink(Failure found) {
    return new Shrinker(space, property, wanted, random, timeIsUp).shrink(found);
  }
}

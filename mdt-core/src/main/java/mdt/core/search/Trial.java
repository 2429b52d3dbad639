package mdt.core.search;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Var;
import mdt.core.internal.job.Interruption;
import org.jspecify.annotations.Nullable;

/** The testing of one property so far, by one strategy. One thread at a time may use it. */
final class Trial {
  private static final int MAX_DEPTH = 5;
  private static final int SMALL = 16;
  private static final int RESTARTS = 6;
  private static final int RETRIES = 2_000;
  // About what a random try costs, so that the two strategies share the time.
  private static final int GOALS_IN_A_TRY = 100;
  private static final int GOALS_IN_A_CHECK = 5;
  // Short rounds lean on enumeration, which is the better at small sizes.
  private static final int HEAD_START = 3;

  final Property property;
  final Coverage coverage;
  long tested;
  long cutOff;
  Optional<Failure> failure = Optional.empty();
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
    try {
      return sideHypotheses == null
          ? Optional.of(generated)
          : decider.find(property.question(), generated, any -> true);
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
    Steering steering =
        root == null
            ? shared
            : new Steering(shared.seen(), shared.suspects(), root, shared.hints());
    if (enumeration != null) {
      enumeration.advance(
          (tries + HEAD_START) * GOALS_IN_A_TRY,
          property.kind() == Finding.Kind.BUILT_IN ? GOALS_IN_A_TRY : GOALS_IN_A_CHECK,
          instance -> {
            failure = completed(instance).flatMap(this::test);
            return goesOn();
          });
    } else {
      for (int i = 0; i < tries && goesOn(); i++) {
        failure = attempt(steering);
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
    Optional<Instance> instance =
        sideHypotheses != null && steering.isFree() && random.nextInt(3) == 0
            ? Sampler.sample(space, sideHypotheses, coverage, steering, random, depth)
                .flatMap(this::completed)
            : Sampler.sample(space, property.question(), coverage, steering, random, depth);
    return instance.filter(wanted).flatMap(this::test);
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
        i < RETRIES && restarts > 0 && best.size() > SMALL && !timeIsUp.getAsBoolean();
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
    return new Shrinker(space, property, wanted, timeIsUp).shrink(found);
  }
}

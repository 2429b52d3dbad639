package mdt.core.search;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The testing of one property so far. One thread at a time may use it. */
final class Trial {
  private static final int SMALL = 16;
  private static final int RESTARTS = 6;
  private static final int RETRIES = 2_000;

  final Property property;
  final Coverage coverage = new Coverage();
  long tested;
  long cutOff;
  Optional<Failure> failure = Optional.empty();
  private final Space space;
  private final SplittableRandom random;
  private final Predicate<Instance> wanted;

  /** Makes a trial that tests only the instances that are wanted. */
  Trial(Space space, Property property, SplittableRandom random, Predicate<Instance> wanted) {
    this.space = space;
    this.property = property;
    this.random = random;
    this.wanted = wanted;
  }

  /** Makes more tries, stopping at a failure, which it shrinks. It needs a deep stack. */
  Trial run(int tries, Sampler.Steering steering, BooleanSupplier timeIsUp) {
    for (int i = 0; i < tries && failure.isEmpty() && !timeIsUp.getAsBoolean(); i++) {
      failure = attempt(steering).map(found -> smallest(found, steering, timeIsUp));
    }
    return this;
  }

  private Optional<Failure> attempt(Sampler.Steering steering) {
    Optional<Instance> instance =
        Sampler.sample(space, property, coverage, steering, random).filter(wanted);
    if (instance.isEmpty()) {
      return Optional.empty();
    }
    try {
      Optional<Failure> found = Failure.of(property, instance.get(), new Decider(space, coverage));
      tested++;
      return found;
    } catch (Undecided undecided) {
      cutOff++;
      return Optional.empty();
    }
  }

  /** Shrinking can stall on a large program, so it starts over from others that use like rules. */
  private Failure smallest(Failure first, Sampler.Steering steering, BooleanSupplier timeIsUp) {
    Failure best = shrink(first);
    int restarts = best.isProgram() ? RESTARTS : 0;
    for (int i = 0; i < RETRIES && restarts > 0 && size(best) > SMALL; i++) {
      if (timeIsUp.getAsBoolean()) {
        break;
      }
      Optional<Failure> other =
          attempt(new Sampler.Steering(steering.seen(), best.instance().rules(), steering.root()));
      if (other.isPresent()) {
        restarts--;
        Failure shrunk = shrink(other.get());
        best = size(shrunk) < size(best) ? shrunk : best;
      }
    }
    return best;
  }

  private Failure shrink(Failure found) {
    return new Shrinker(space, property, wanted).shrink(found);
  }

  private long size(Failure found) {
    return Terms.size(found.instance().get(property.about().orElseThrow().program()));
  }
}

package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;

/** Looks for a well-typed program whose run gets stuck, which refutes the derived safety. */
public final class StuckPrograms {
  private static final int TRIES = 3_000;

  private final Space space;
  private final Programs programs;
  private final Runs runs;
  private final Question finished;

  private StuckPrograms(Space space) {
    this.space = space;
    programs = space.language.programs().get(0);
    runs = new Runs(space, programs);
    finished =
        runs.question(List.of(Runs.opened(programs.finished(), Entity.Threaded.class::isInstance)));
  }

  /** Searches briefly. The answer is the same every time. */
  public static Optional<Counterexample> find(Language language) {
    Space space = new Space(language);
    return DeepStack.call(
        () ->
            property(space)
                .flatMap(
                    property ->
                        new Trial(
                                space, property, new SplittableRandom(0), any -> true, () -> false)
                            .run(TRIES, Steering.after(new Coverage(space), List.of(), null))
                            .failure)
                .map(failure -> failure.describe(space)));
  }

  /** Returns safety as a property, if it is derived for the language. */
  static Optional<Property> property(Space space) {
    return space
        .language
        .safety()
        .map(safety -> new StuckPrograms(space).property(safety.theorem().name()));
  }

  private Property property(String name) {
    List<Atom> typed = List.of(programs.typing());
    return new Property(
        name,
        Finding.Kind.STATED,
        Optional.of(programs),
        typed,
        runs.question(typed),
        (instance, decider) -> fault(instance.get(programs.program()), decider));
  }

  /** Follows every choice of steps, the shortest runs first. */
  private Optional<String> fault(Term<?> program, Decider decider) {
    Moment start = runs.start(program);
    List<Moment> reached = new ArrayList<>(List.of(start));
    for (int i = 0; i < reached.size(); i++) {
      if (i == Runs.MAX_STEPS) {
        throw new Undecided();
      }
      Moment now = reached.get(i);
      Set<Moment> next = runs.steps(now, decider).keySet();
      if (next.isEmpty()
          && now.abort(space.language).isEmpty()
          && !decider.holds(List.of(finished), runs.at(now))) {
        return Optional.of(
            "its run gets stuck at " + now.since(start, space.printer) + ", which is not finished");
      }
      next.stream().filter(one -> !reached.contains(one)).forEach(reached::add);
    }
    return Optional.empty();
  }
}

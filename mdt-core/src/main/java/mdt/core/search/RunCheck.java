package mdt.core.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import mdt.api.define.Programs;

/** Checks a clause at each moment of a program's run. */
final class RunCheck implements Property.Check {
  private final Space space;
  private final Runs runs;
  private final Programs programs;
  private final Property clause;
  private final Predicate<Instance> wanted;
  private final Question hypotheses;

  /** Takes the clause as a property whose variables for the entities are {@link Runs#valueOf}. */
  RunCheck(Space space, Runs runs, Programs programs, Property clause, Predicate<Instance> wanted) {
    this.space = space;
    this.runs = runs;
    this.programs = programs;
    this.clause = clause;
    this.wanted = wanted;
    // The invariants go first, since they tell what has grown, and to what.
    this.hypotheses =
        space.question(
            clause.hypotheses().stream()
                .sorted(Comparator.comparing(atom -> space.language.subjects(atom).isEmpty()))
                .toList(),
            clause.question().variables());
  }

  @Override
  public Optional<String> fault(Instance program, Decider decider) {
    return runs.along(
        program.get(programs.program()), decider, (now, steps) -> at(now, steps, decider));
  }

  private Optional<String> at(Moment now, int steps, Decider decider) {
    if (now.abort(space.language).isPresent()) {
      return Optional.empty();
    }
    return decider
        .find(hypotheses, runs.at(now), any -> true)
        .filter(wanted)
        .flatMap(
            instance ->
                clause
                    .check()
                    .fault(instance, decider)
                    .map(fault -> where(now, steps, instance, decider) + fault));
  }

  private String where(Moment now, int steps, Instance instance, Decider decider) {
    if (!clause.hypotheses().get(0).relation().equals(programs.step().relation())) {
      return "after " + steps + (steps == 1 ? " step, " : " steps, ");
    }
    Moment next = runs.after(now, instance);
    return "step %d takes %s to %s by %s, and then "
        .formatted(
            steps + 1,
            space.printer.brief(now.program()),
            next.since(now, space.printer),
            String.join(", ", runs.steps(now, decider).getOrDefault(next, List.of())));
  }
}

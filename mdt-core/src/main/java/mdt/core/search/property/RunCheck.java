package mdt.core.search.property;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import mdt.api.define.Programs;
import mdt.core.search.generate.Decider;
import mdt.core.search.generate.Instance;
import mdt.core.search.generate.SearchQuery;
import mdt.core.search.generate.SearchSpace;

/** Checks a theorem's clause at each configuration of a program's run. */
final class RunCheck implements Property.Check {
  private final SearchSpace space;
  private final ReferenceInterpreter reference;
  private final Programs programs;
  private final Property clause;
  private final Predicate<Instance> wanted;
  private final SearchQuery hypotheses;

  /** In the clause, each entity must be its {@link ReferenceInterpreter#valueOf}. */
  RunCheck(
      SearchSpace space,
      ReferenceInterpreter reference,
      Programs programs,
      Property clause,
      Predicate<Instance> wanted) {
    this.space = space;
    this.reference = reference;
    this.programs = programs;
    this.clause = clause;
    this.wanted = wanted;
    // The invariants go first, since they determine entities such as the store typing.
    this.hypotheses =
        space.query(
            clause.hypotheses().stream()
                .sorted(Comparator.comparing(atom -> space.language.subjects(atom).isEmpty()))
                .toList(),
            clause.query().variables());
  }

  @Override
  public Optional<String> fault(Instance program, Decider decider) {
    return reference.along(
        program.get(programs.program()), decider, (now, steps) -> at(now, steps, decider));
  }

  private Optional<String> at(Configuration now, int steps, Decider decider) {
    if (now.abort(space.language).isPresent()) {
      return Optional.empty();
    }
    Instance instance = decider.find(hypotheses, reference.at(now)).filter(wanted).orElse(null);
    if (instance == null) {
      return Optional.empty();
    }
    Optional<String> fault = clause.check().fault(instance, decider);
    return fault.map(what -> where(now, steps, instance, decider) + what);
  }

  private String where(Configuration now, int steps, Instance instance, Decider decider) {
    if (!clause.hypotheses().get(0).relation().equals(programs.step().relation())) {
      return "after " + steps + (steps == 1 ? " step, " : " steps, ");
    }
    Configuration next = reference.after(now, instance);
    return "step %d takes %s to %s by %s, and then "
        .formatted(
            steps + 1,
            space.printer.brief(now.program()),
            next.since(now, space.printer),
            String.join(", ", reference.steps(now, decider).getOrDefault(next, List.of())));
  }
}

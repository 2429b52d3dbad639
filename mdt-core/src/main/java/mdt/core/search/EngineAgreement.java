package mdt.core.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Term;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Solver;
import mdt.core.derive.Stepper;
import mdt.core.print.Printer;

/** Compares the compiled rules, by which the commands type and trace a program, with the rules. */
final class EngineAgreement {
  private final Printer printer;
  private final Programs programs;
  private final Runs runs;
  private final Solver solver;

  EngineAgreement(Space space, Programs programs, Runs runs) {
    this.printer = space.printer;
    this.programs = programs;
    this.runs = runs;
    this.solver = Solver.of(space.language);
  }

  Optional<String> fault(Term<?> program, Decider decider) {
    try {
      List<Term<?>> types = runs.types(program, decider);
      Optional<Term<?>> type = solver.session().first(programs.typing(program)).map(programs::type);
      return compare("type", types, type).or(() -> steps(program, decider));
    } catch (LimitExceeded limit) {
      return Optional.of(
          "the rules give an answer, but the engine stops at its " + limit.getMessage());
    } catch (FeatureFault thrown) {
      return Optional.of(String.valueOf(thrown.getMessage()));
    }
  }

  private Optional<String> steps(Term<?> start, Decider decider) {
    Stepper stepper = solver.stepper(programs, start);
    Term<?> program = start;
    for (int i = 0; i < Runs.MAX_STEPS; i++) {
      List<Term<?>> allowed = runs.successors(program, decider);
      Optional<Term<?>> taken = stepper.step() ? Optional.of(stepper.program()) : Optional.empty();
      Optional<String> fault = compare("step " + (i + 1), allowed, taken);
      if (fault.isPresent() || taken.isEmpty()) {
        return fault;
      }
      program = taken.get();
    }
    return Optional.empty();
  }

  private Optional<String> compare(String what, List<Term<?>> allowed, Optional<Term<?>> given) {
    if (given.isPresent() ? allowed.contains(given.get()) : allowed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "as its %s the rules give %s but the engine gives %s"
            .formatted(what, show(allowed), show(given.stream().toList())));
  }

  private String show(List<Term<?>> terms) {
    return terms.isEmpty()
        ? "none"
        : terms.stream().map(printer::brief).collect(Collectors.joining(" or "));
  }
}

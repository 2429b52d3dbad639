package mdt.core.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Mismatch;
import mdt.core.derive.Solver;
import mdt.core.derive.Stepper;
import mdt.core.print.Printer;

/** Compares the compiled rules, by which the commands type and trace a program, with the rules. */
final class EngineAgreement {
  private final Language language;
  private final Printer printer;
  private final Programs programs;
  private final Runs runs;
  private final Solver solver;

  EngineAgreement(Space space, Programs programs, Runs runs) {
    this.language = space.language;
    this.printer = space.printer;
    this.programs = programs;
    this.runs = runs;
    this.solver = Solver.of(space.language);
  }

  Optional<String> fault(Term<?> program, Decider decider) {
    try {
      return types(program, decider).or(() -> steps(program, decider));
    } catch (LimitExceeded limit) {
      return Optional.of(
          "the rules give an answer, but the engine stops at its " + limit.getMessage());
    } catch (FeatureFault thrown) {
      return Optional.of(String.valueOf(thrown.getMessage()));
    }
  }

  private Optional<String> types(Term<?> program, Decider decider) {
    Atom query = programs.typing(program);
    Optional<Term<?>> type = solver.session().first(query).map(programs::type);
    if (!language.isModed(query.relation())) {
      // The rules may give endless types, and unification says where it gives up.
      if (type.isPresent()
          ? runs.hasType(program, type.get(), decider)
          : solver.session().mismatch(query).obstacle() == Mismatch.Obstacle.UNDETERMINED) {
        return Optional.empty();
      }
    }
    return compare("type", runs.types(program, decider), type, printer::brief);
  }

  private Optional<String> steps(Term<?> start, Decider decider) {
    Stepper stepper = solver.stepper(programs, start);
    Moment now = runs.start(start);
    for (int i = 0; i < Runs.MAX_STEPS && now.abort(language).isEmpty(); i++) {
      Moment from = now;
      List<Moment> allowed = List.copyOf(runs.steps(from, decider).keySet());
      Optional<Moment> taken =
          stepper.step()
              ? Optional.of(from.then(stepper.program(), stepper.effects()))
              : Optional.empty();
      Optional<String> fault =
          compare("step " + (i + 1), allowed, taken, one -> one.since(from, printer));
      if (fault.isPresent() || taken.isEmpty()) {
        return fault;
      }
      now = taken.get();
    }
    return Optional.empty();
  }

  private static <T> Optional<String> compare(
      String what, List<T> allowed, Optional<T> given, Function<T, String> show) {
    if (given.isPresent() ? allowed.contains(given.get()) : allowed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "as its %s the rules give %s but the engine gives %s"
            .formatted(
                what,
                allowed.isEmpty()
                    ? "none"
                    : allowed.stream().map(show).collect(Collectors.joining(" or ")),
                given.map(show).orElse("none")));
  }
}

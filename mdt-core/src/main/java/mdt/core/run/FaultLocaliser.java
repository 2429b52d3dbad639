package mdt.core.run;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.derive.Step;
import mdt.core.derive.Stepper;
import mdt.core.print.Printer;
import mdt.core.run.result.ResultTyping;
import mdt.core.term.Subterms;

/** Finds why a program's result lacks the program's type, by bisecting its run by the rules. */
final class FaultLocaliser {
  private static final int RULES_NAMED = 4;

  private final Language language;
  private final Programs programs;
  private final Solver solver;
  private final Printer printer;

  FaultLocaliser(Language language, Programs programs, Solver solver) {
    this.language = language;
    this.programs = programs;
    this.solver = solver;
    this.printer = Printer.of(language);
  }

  /** Names the rule or the algebra at fault, given how the program runs by the rules. */
  String culprit(Term<?> program, Term<?> type, Outcome byRules) {
    if (byRules.status() != Outcome.Status.OK) {
      return someAlgebra(program);
    }
    long steps = byRules.steps().orElseThrow();
    return has(byRules.value().orElseThrow(), type)
        ? algebra(program, byRules.value().orElseThrow(), steps)
        : rules(program, type, steps);
  }

  /**
   * Names the rules of a step that loses the type, in a run of so many steps whose end lacks it.
   */
  private String rules(Term<?> program, Term<?> type, long steps) {
    Step step = turningPoint(program, steps, state -> has(state, type));
    return "the type is lost by "
        + Lists.reverse(step.rules()).stream()
            .distinct()
            .limit(RULES_NAMED)
            .map(rule -> "rule " + rule + " of " + language.owner(rule))
            .collect(Collectors.joining(", within "))
        + ", in the step from "
        + printer.brief(step.before())
        + " to "
        + printer.brief(step.after());
  }

  /**
   * Names a case of the algebra, where the rules take so many steps to a result of the right type.
   */
  private String algebra(Term<?> program, Term<?> result, long steps) {
    // The algebra cannot take up a run where the rules left it, with their state.
    if (!language.entities().isEmpty()) {
      return someAlgebra(program);
    }
    Term<?> culprit = result;
    if (!goesWrong(result)) {
      Step step = turningPoint(program, steps, this::goesWrong);
      if (language.compile(step.after()).isEmpty()) {
        return someAlgebra(program);
      }
      culprit = step.before();
      for (int position : step.path()) {
        culprit = ((Node<?>) culprit).argument(position);
      }
    }
    for (Optional<Term<?>> part = wrongPart(culprit); part.isPresent(); part = wrongPart(culprit)) {
      culprit = part.get();
    }
    Constructor<?> constructor = ((Node<?>) culprit).constructor();
    return "the rules keep the type, but the evaluation algebra of "
        + language.owner(constructor)
        + " does not, in its case for "
        + constructor.name();
  }

  /** Lists the suspects, where the rules cannot narrow them down. */
  private String someAlgebra(Term<?> program) {

    Set<String> owners = new TreeSet<>();
    for (Term<?> term : Subterms.distinct(List.of(program))) {
      if (term instanceof Node<?> node) {
        owners.add(language.owner(node.constructor()).name());
      }
    }
    return "it came from the evaluation algebra of one of " + String.join(", ", owners);
  }

  private Optional<Term<?>> wrongPart(Term<?> term) {
    return ((Node<?>) term)
        .arguments().stream().filter(this::isFinished).filter(this::goesWrong).findFirst();
  }

  // Any other part might never be run, and might loop if it were.
  private boolean isFinished(Term<?> term) {
    return term.sort().equals(programs.program().sort())
        && solver.session().first(programs.finished(term)).isPresent();
  }

  /**
   * Tells whether a term is a well-typed program to which the algebra gives an ill-typed result.
   */
  private boolean goesWrong(Term<?> term) {
    Optional<Term<?>> type = solver.session().first(programs.typing(term)).map(programs::type);
    try {
      return type.isPresent()
          && language
              .compile(term)
              .map(Supplier::get)
              .filter(value -> !has(value, type.get()))
              .isPresent();
    } catch (CancellationException | LimitExceeded stopped) {
      throw stopped;
    } catch (RuntimeException misled) {
      return true;
    }
  }

  private boolean has(Term<?> term, Term<?> type) {
    return ResultTyping.has(language, programs, solver, term, type);
  }

  /** Returns a step after which a test fails, given that it passes first and fails at the end. */
  private Step turningPoint(Term<?> start, long steps, Predicate<Term<?>> test) {
    Stepper passing = solver.stepper(programs, start);
    for (long left = steps; left > 1; ) {
      Stepper middle = after(passing, left / 2);
      if (test.test(middle.program())) {
        passing = middle;
        left -= left / 2;
      } else {
        left /= 2;
      }
    }
    return after(passing, 1).last(Integer.MAX_VALUE);
  }

  private Stepper after(Stepper start, long steps) {
    Stepper stepper = solver.stepper(programs.in(start.state()), start.program());
    for (long i = 0; i < steps; i++) {
      stepper.step();
    }
    return stepper;
  }
}

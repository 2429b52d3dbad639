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
import mdt.core.run.result.ResultCheck;
import mdt.core.term.Subterms;

/**
 * Finds the rule, or the case of the algebra, that made a program's result lose the program's type.
 * It bisects the run by the rules.
 */
record FaultLocaliser(Language language, Programs programs, Solver solver) {
  private static final int RULES_NAMED = 4;

  /** Names the rule or the algebra at fault, given how the program runs by the rules. */
  String culprit(Term<?> program, Outcome byRules) {
    if (byRules.status() != Outcome.Status.OK) {
      return someAlgebra(program);
    }
    long steps = byRules.steps().orElseThrow();
    Term<?> result = byRules.value().orElseThrow();
    Term<?> type = byRules.type().orElseThrow();
    return has(result, type) ? algebra(program, result, steps) : rules(program, type, steps);
  }

  /** Names the rules of a step that loses the type. The run has so many steps. */
  private String rules(Term<?> program, Term<?> type, long steps) {
    Step step = turningPoint(program, steps, state -> has(state, type));
    String rules =
        Lists.reverse(step.rules()).stream()
            .distinct()
            .limit(RULES_NAMED)
            .map(rule -> "rule " + rule + " of " + language.owner(rule))
            .collect(Collectors.joining(", within "));
    Printer printer = Printer.of(language);
    return "the type is lost by %s, in the step from %s to %s"
        .formatted(rules, printer.brief(step.before()), printer.brief(step.after()));
  }

  /** Names a faulty case of the algebra. The rules take so many steps to a well-typed result. */
  private String algebra(Term<?> program, Term<?> result, long steps) {
    // Bisecting starts the algebra in the middle of a run, which it cannot do if there is state.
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

  /** Lists the features that the program uses, where bisecting cannot single one out. */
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

  // Only finished subterms are tried, since another might be dead code that loops.
  private boolean isFinished(Term<?> term) {
    return term.sort().equals(programs.program().sort())
        && solver.session().first(programs.finished(term)).isPresent();
  }

  /** Tells whether a term is well typed, but the algebra gives it an ill-typed result. */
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
    return new ResultCheck(language, programs, solver).has(term, type);
  }

  /** Bisects a run that passes a test at its start and fails it at its end. */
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

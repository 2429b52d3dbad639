package mdt.core.run;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import mdt.api.define.Programs;
import mdt.api.eval.Emission;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.derive.Session;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.parse.Parsed;

/**
 * Types the programs of a language, or its declarations.
 *
 * @param programs names the judgments that type and run the one or the other
 */
record ProgramTyping(Language language, Programs programs, Solver solver) {
  // A derivation spells out each look-up, so its size is quadratic in the program's.
  private static final int LONGEST_PROGRAM_CERTIFIED = 2_000;

  static ProgramTyping of(Language language) {
    if (language.programs().isEmpty()) {
      throw new IllegalArgumentException("no feature of " + language + " says what a program is");
    }
    return new ProgramTyping(language, language.programs().get(0), Solver.of(language));
  }

  ProgramTyping with(Programs others) {
    return new ProgramTyping(language, others, solver);
  }

  ProgramTyping with(Solver other) {
    return new ProgramTyping(language, programs, other);
  }

  Outcome type(Parsed parsed) {
    Outcome read = Outcome.NOTHING.parsed(parsed.term());
    return read.withinLimits(
        parsed.source(),
        () -> {
          Session session = solver.session();
          Atom query = programs.typing(parsed.term());
          Optional<Atom> answer = session.first(query);
          if (answer.isEmpty()) {
            return read.failed(
                Outcome.Status.TYPE_ERROR,
                new TypeErrors(language, parsed, session).explain(query));
          }
          if (solver.takesSubtyping(query.relation())
              && parsed.source().text().length() <= LONGEST_PROGRAM_CERTIFIED) {
            derivation(parsed.term());
          }
          return read.typed(programs.type(answer.get()));
        });
  }

  /**
   * Derives a program's type. The algorithm for subtyping is not trusted, so this checks its
   * derivation against the rules, and throws if it is invalid.
   */
  Optional<Derivation> derivation(Term<?> program) {
    Atom query = programs.typing(program);
    Optional<Derivation> found = solver.solve(query).stream().findFirst().map(Solution::derivation);
    if (solver.takesSubtyping(query.relation())) {
      found.ifPresent(derivation -> DerivationChecker.check(language, derivation));
    }
    return found;
  }

  /** Types a program and, if it has a type, runs it in the way given. */
  Outcome execute(Parsed parsed, Consumer<Emission> output, Function<Execution, Outcome> run) {
    Outcome typed = type(parsed);
    return typed.status() != Outcome.Status.OK
        ? typed
        : typed.withinLimits(
            parsed.source(),
            () -> run.apply(new Execution(language, programs, solver, parsed, typed, output)));
  }
}

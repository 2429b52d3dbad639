package mdt.core.derive;

import mdt.api.define.Programs;
import mdt.core.compose.Language;

/** Makes solvers that compile each step rule to bytecode as soon as they have met it. */
public final class HotSolver {
  private HotSolver() {}

  public static Solver of(Language language) {
    return new Solver(language, Preference.NONE, 0);
  }

  public static boolean hasCompiled(Solver solver, Programs programs) {
    return solver
        .site(
            solver.procedure(programs.step()),
            programs.step().inputs().indexOf(programs.program()),
            new Site.Run(
                new RunState(programs.step()).entities(), solver.procedure(programs.finished())))
        .isGenerated();
  }
}

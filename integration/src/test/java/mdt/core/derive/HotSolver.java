package mdt.core.derive;

import mdt.core.compose.Language;
import mdt.core.engine.jit.SelectorWriter;

/** Makes solvers that compile each step rule to bytecode as soon as they have met it. */
public final class HotSolver {
  private HotSolver() {}

  public static Solver of(Language language) {
    return new Solver(language, () -> false, SelectorWriter::compile, 0);
  }
}

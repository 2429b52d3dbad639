package mdt.core.derive;

import java.util.List;
import mdt.api.rule.Atom;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;

/** Answers queries by the rules of a language. It is immutable and safe to share. */
public final class Solver {
  private final Language language;

  private Solver(Language language) {
    this.language = language;
  }

  /** Returns the solver for a language. */
  public static Solver of(Language language) {
    return new Solver(language);
  }

  /**
   * Returns the distinct solutions in the order of the rules. The query's inputs are ground, and
   * its outputs are patterns.
   *
   * @throws LimitExceeded if the rules loop
   */
  public List<Solution> solve(Atom query) {
    return DeepStack.call(() -> session().solve(query));
  }

  /** Starts a run of queries that share what has been derived. Use it on a {@link DeepStack}. */
  public Session session() {
    return new Session(language);
  }
}

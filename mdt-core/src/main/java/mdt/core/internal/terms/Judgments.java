package mdt.core.internal.terms;

import java.util.List;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;

/** Makes judgments whose number of positions is known only at run time. */
public final class Judgments {
  /** The most positions that a judgment is declared with. */
  public static final int MOST_POSITIONS = 5;

  private Judgments() {}

  /** Returns the judgment, or throws if it has too few or too many positions. */
  public static Judgment of(String name, List<Position<?>> at) {
    return switch (at.size()) {
      case 1 -> Judgment.judgment(name, at.get(0));
      case 2 -> Judgment.judgment(name, at.get(0), at.get(1));
      case 3 -> Judgment.judgment(name, at.get(0), at.get(1), at.get(2));
      case 4 -> Judgment.judgment(name, at.get(0), at.get(1), at.get(2), at.get(3));
      case MOST_POSITIONS ->
          Judgment.judgment(name, at.get(0), at.get(1), at.get(2), at.get(3), at.get(4));
      default ->
          throw new IllegalArgumentException(
              "a judgment has from 1 to " + MOST_POSITIONS + " letters, and this has " + at.size());
    };
  }
}

package mdt.core.rule;

import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.syntax.Term;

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

  /** Returns a judgment with a letter in each position, and each entity's own name in its first. */
  public static Atom general(Judgment judgment) {
    List<Term<?>> letters = new ArrayList<>();
    for (Position<?> position : judgment.positions()) {
      letters.add(position.sort().variable(position.sort().name() + (letters.size() + 1)));
    }
    for (Entity<?> entity : judgment.entities()) {
      int at = judgment.positionOf(entity);
      letters.set(at, letters.get(at).sort().variable("the " + entity));
    }
    return new Atom(judgment, letters);
  }
}

package mdt.core.print;

import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;

/** The precedence that each hole of a notation asks for, which parser and printer must agree on. */
public final class Levels {
  private Levels() {}

  /**
   * Returns the least level of a term that can stand, without parentheses, at a piece of the
   * template.
   */
  public static int of(
      Constructor<?> constructor, Notation notation, Template template, int piece) {
    int index = ((Template.Hole) template.pieces().get(piece)).index();
    boolean own = constructor.parameters().get(index).equals(constructor.sort());
    int level = Precedence.ANY;
    if (own && piece == 0) {
      level = notation.level() + (notation.fixity() == Notation.Fixity.LEFT ? 0 : 1);
    } else if (own && piece == template.pieces().size() - 1) {
      level =
          switch (notation.fixity()) {
            case ATOM -> Precedence.ATOM;
            case BINDER, RIGHT -> notation.level();
            case LEFT, NON_ASSOCIATIVE, PREFIX -> notation.level() + 1;
          };
    }
    return notation.operandLevel(index).orElse(level);
  }
}

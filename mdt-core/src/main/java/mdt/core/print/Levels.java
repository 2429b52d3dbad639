package mdt.core.print;

import mdt.api.notation.Notation;
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;
import mdt.core.notation.Production;

/** The precedence that each hole of a notation asks for, which parser and printer must agree on. */
public final class Levels {
  private Levels() {}

  /**
   * Returns the lowest precedence level of a term that needs no parentheses in a hole.
   *
   * @param piece the index of the hole among the template's pieces
   */
  public static int of(
      Constructor<?> constructor, Notation notation, Template template, int piece) {
    return Production.level(constructor, notation, template, piece);
  }
}

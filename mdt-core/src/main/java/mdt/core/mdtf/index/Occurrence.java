package mdt.core.mdtf.index;

import java.util.List;
import java.util.function.Supplier;
import mdt.core.notation.Spelling;

/**
 * A word, symbol or comment of a text, by indexes into it.
 *
 * @param meanings gives the declarations that it may stand for: parts, sorts, letters,
 *     constructors, relations, entities, rules or theorems; or the name of a feature that is not in
 *     scope
 */
public record Occurrence(int start, int end, Kind kind, Supplier<List<Object>> meanings) {
  /** What it is. */
  public enum Kind {
    COMMENT,
    /** A word of the format. */
    KEYWORD,
    ANNOTATION,
    FEATURE,
    SORT,
    METAVARIABLE,
    /** A word of the language's notation. */
    WORD,
    SYMBOL,
    NUMBER,
    STRING,
    ENTITY,
    RULE,
    THEOREM;

    /** Returns the kind of a token of some notation. */
    public static Kind ofToken(String token) {
      return Spelling.startsWord(token.codePointAt(0)) ? WORD : SYMBOL;
    }
  }
}

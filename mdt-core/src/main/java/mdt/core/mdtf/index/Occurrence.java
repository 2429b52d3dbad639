package mdt.core.mdtf.index;

import java.util.List;
import java.util.function.Supplier;
import mdt.core.notation.Spelling;

/**
 * A word, symbol or comment of a text, with its kind.
 *
 * @param meanings gives the declarations that the word may refer to: parts, sorts, metavariables,
 *     constructors, relations, entities, rules or theorems. For a feature that is not in scope, it
 *     gives the feature's name
 */
public record Occurrence(int start, int end, Kind kind, Supplier<List<Object>> meanings) {

  public enum Kind {
    COMMENT,
    /** A keyword of feature files. */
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
      return Spelling.isWord(token) ? WORD : SYMBOL;
    }
  }
}

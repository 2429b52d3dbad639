package mdt.core.notation;

import com.google.common.base.Ascii;
import com.google.common.base.Joiner;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Collects what the parser expected at the furthest lexeme that it reached, for the message of a
 * syntax error.
 */
final class Expectations {
  private final Set<Expected> expected = new LinkedHashSet<>();
  private int furthest;

  void add(int at, Expected what) {
    if (at > furthest) {
      furthest = at;
      expected.clear();
    }
    if (at == furthest) {
      expected.add(what);
    }
  }

  int furthest() {
    return furthest;
  }

  List<Expected> at(int place) {
    return place == furthest ? List.copyOf(expected) : List.of();
  }

  /**
   * If no production got past its first piece, forgets the tokens that could have started one, and
   * returns true. "A term of sort Exp" says more than a list of those tokens.
   */
  boolean rewind(int at, List<Expected> before) {
    if (at == furthest) {
      expected.retainAll(before);
    }
    return at == furthest;
  }

  ParseFailure error(Grammar grammar, List<Lexeme> lexemes) {
    Lexeme culprit = lexemes.get(furthest);
    String seen =
        furthest == lexemes.size() - 1
            ? "the end of the text"
            : "'" + Ascii.truncate(culprit.text(), 40, "…") + "'";
    if (culprit.literal() == null
        && !culprit.text().isEmpty()
        && !grammar.tokens.contains(culprit.text())) {
      seen =
          String.format(
              Locale.ROOT,
              "%s (U+%04X), which no loaded feature uses",
              seen.replaceAll("\\p{Cc}", "?"),
              culprit.text().codePointAt(0));
    }
    String wanted =
        expected.isEmpty()
            ? "unexpected "
            : "expected " + Joiner.on(" or ").join(expected) + ", found ";
    return new ParseFailure(culprit.start(), culprit.end(), wanted + seen);
  }
}

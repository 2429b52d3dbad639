package mdt.core.parse;

import java.util.List;
import java.util.Optional;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.text.Source;

/** Reads terms of any sort. It is immutable, and takes time in proportion to the text. */
public final class Parser {
  private final Grammar grammar;

  private Parser(Grammar grammar) {
    this.grammar = grammar;
  }

  /** Returns the parser for a language. */
  public static Parser of(Language language) {
    return new Parser(new Grammar(language));
  }

  /**
   * Reads a whole source as one term.
   *
   * @throws SyntaxError if it is not one
   * @throws LimitExceeded if it nests too deeply, or has too large a number
   */
  public Parsed parse(Sort<?> sort, Source source) {
    return DeepStack.call(
        () -> {
          List<Lexeme> lexemes = new Lexer(grammar, source).all();
          Parsed parsed = new Reading(grammar, source, lexemes, null).whole(sort);
          if (parsed != null) {
            return parsed;
          }
          // Noting what was expected is slow, so only a text that fails is read that way.
          Expectations expectations = new Expectations();
          new Reading(grammar, source, lexemes, expectations).whole(sort);
          throw expectations.error(grammar, source, lexemes);
        });
  }

  /** Reads a source that is a keyword and then one term, if it is. */
  public Optional<Parsed> parseAfter(String keyword, Sort<?> sort, Source source) {
    return DeepStack.call(
        () -> {
          List<Lexeme> lexemes = new Lexer(grammar, source).all();
          return lexemes.get(0).is(keyword)
              ? Optional.ofNullable(
                  new Reading(grammar, source, lexemes.subList(1, lexemes.size()), null)
                      .whole(sort))
              : Optional.empty();
        });
  }
}

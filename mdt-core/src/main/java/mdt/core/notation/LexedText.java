package mdt.core.notation;

import java.util.List;
import java.util.Optional;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** The text of a program, split into lexemes and ready to be parsed. */
public final class LexedText {
  /** The range of the text that a term was parsed from. */
  public record Extent(Term<?> term, int start, int end) {}

  /** A term, and where its subterms were written. */
  public record Read(Term<?> term, List<Extent> extents) {}

  private final Grammar grammar;
  private final List<Lexeme> lexemes;

  /** Splits a text, or throws {@link ParseFailure}. */
  public LexedText(Grammar grammar, String text) {
    this.grammar = grammar;
    this.lexemes = new Lexer(grammar, text).all();
  }

  /** Returns its lexemes, of which the last is the end. */
  public List<Lexeme> lexemes() {
    return lexemes;
  }

  /** Returns its words and symbols, each alias as the token that it stands for. */
  public List<String> spellings() {
    return lexemes.stream().map(Lexeme::text).toList();
  }

  /** Reads it as one term, or throws {@link ParseFailure}. */
  public Read read(Sort<?> sort) {
    Read read = new TermParser(grammar, lexemes, null).whole(sort);
    if (read != null) {
      return read;
    }
    // Collecting expectations is slow, so a text is parsed again with them only if it fails.
    Expectations expectations = new Expectations();
    new TermParser(grammar, lexemes, expectations).whole(sort);
    throw expectations.error(grammar, lexemes);
  }

  /** Reads it as a keyword and then one term, if it is. */
  public Optional<Read> readAfter(String keyword, Sort<?> sort) {
    return lexemes.get(0).is(keyword)
        ? Optional.ofNullable(
            new TermParser(grammar, lexemes.subList(1, lexemes.size()), null).whole(sort))
        : Optional.empty();
  }
}

package mdt.core.parse;

import java.util.Optional;
import java.util.function.Function;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.internal.grammar.Grammar;
import mdt.core.internal.grammar.Text;
import mdt.core.internal.grammar.Unreadable;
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
    return new Parser(Grammar.of(language.parts()));
  }

  /**
   * Reads a whole source as one term.
   *
   * @throws SyntaxError if it is not one
   * @throws LimitExceeded if it nests too deeply, or has too large a number
   */
  public Parsed parse(Sort<?> sort, Source source) {
    return reading(source, text -> new Parsed(text.read(sort), source));
  }

  /** Reads a source that is a keyword and then one term, if it is. */
  public Optional<Parsed> parseAfter(String keyword, Sort<?> sort, Source source) {
    return reading(
        source, text -> text.readAfter(keyword, sort).map(read -> new Parsed(read, source)));
  }

  private <T> T reading(Source source, Function<Text, T> job) {
    try {
      return DeepStack.call(() -> job.apply(new Text(grammar, source.text())));
    } catch (Unreadable wrong) {
      throw new SyntaxError(wrong.span(source), String.valueOf(wrong.getMessage()));
    }
  }
}

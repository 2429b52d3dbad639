package mdt.core.parse;

import com.google.common.collect.Lists;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.notation.Grammar;
import mdt.core.notation.LexedText;
import mdt.core.notation.LexedText.Extent;
import mdt.core.notation.ParseFailure;
import mdt.core.term.scope.Indexing;
import mdt.core.term.scope.Scopes;
import mdt.core.text.Source;

/** Reads terms of any sort. It is immutable, and takes time in proportion to the text. */
public final class Parser {
  private final Grammar grammar;
  private final Scopes scopes;

  private Parser(Language language) {
    this.grammar = language.grammar();
    this.scopes = language.scopes();
  }

  /** Returns the parser for a language. */
  public static Parser of(Language language) {
    return new Parser(language);
  }

  /**
   * Reads a whole source as one term.
   *
   * @throws SyntaxError if it is not one
   * @throws LimitExceeded if it nests too deeply, or has too large a number
   */
  public Parsed parse(Sort<?> sort, Source source) {
    return parsing(source, text -> parsed(text.read(sort), source));
  }

  /**
   * Reads a keyword and then one term. It returns nothing if the source does not have that form.
   */
  public Optional<Parsed> parseAfter(String keyword, Sort<?> sort, Source source) {
    return parsing(source, text -> text.readAfter(keyword, sort).map(read -> parsed(read, source)));
  }

  /**
   * Replaces bound variables by de Bruijn indices. A subterm that is rebuilt keeps the span of the
   * original.
   */
  private Parsed parsed(LexedText.Read read, Source source) {
    if (scopes.isEmpty()) {
      return new Parsed(read, source);
    }
    IdentityHashMap<Term<?>, Term<?>> rebuilt = new IdentityHashMap<>();
    Term<?> term = Indexing.of(scopes, read.term(), rebuilt::put);
    List<Extent> extents =
        Lists.transform(
            read.extents(),
            one ->
                new Extent(rebuilt.getOrDefault(one.term(), one.term()), one.start(), one.end()));
    return new Parsed(new LexedText.Read(term, extents), source);
  }

  private <T> T parsing(Source source, Function<LexedText, T> job) {
    try {
      return DeepStack.call(() -> job.apply(new LexedText(grammar, source.text())));
    } catch (ParseFailure wrong) {
      throw new SyntaxError(wrong.span(source), String.valueOf(wrong.getMessage()));
    }
  }
}

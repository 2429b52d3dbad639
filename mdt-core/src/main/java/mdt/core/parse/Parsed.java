package mdt.core.parse;

import java.util.IdentityHashMap;
import java.util.Optional;
import mdt.api.syntax.Term;
import mdt.core.text.Source;
import mdt.core.text.Span;

/** A term, and where each of its parts was written. */
public final class Parsed {
  private final Term<?> term;
  private final Source source;
  private final IdentityHashMap<Term<?>, Span> spans;

  Parsed(Term<?> term, Source source, IdentityHashMap<Term<?>, Span> spans) {
    this.term = term;
    this.source = source;
    this.spans = spans;
  }

  /** Returns the term. */
  public Term<?> term() {
    return term;
  }

  /** Returns what it was read from. */
  public Source source() {
    return source;
  }

  /** Returns where this very object, and not an equal one, was written. */
  public Optional<Span> spanOf(Term<?> part) {
    return Optional.ofNullable(spans.get(part));
  }
}

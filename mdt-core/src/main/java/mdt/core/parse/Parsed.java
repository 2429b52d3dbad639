package mdt.core.parse;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import mdt.api.syntax.Term;
import mdt.core.text.Source;
import mdt.core.text.Span;
import org.jspecify.annotations.Nullable;

/** A term, and where each of its parts was written. */
public final class Parsed {
  /** A stretch of the text that a term was read from. */
  record Place(Term<?> term, int start, int end) {}

  private final Term<?> term;
  private final Source source;
  private final List<Place> places;
  private @Nullable IdentityHashMap<Term<?>, Place> index;

  Parsed(Term<?> term, Source source, List<Place> places) {
    this.term = term;
    this.source = source;
    this.places = places;
  }

  /** Returns the term. */
  public Term<?> term() {
    return term;
  }

  /** Returns what it was read from. */
  public Source source() {
    return source;
  }

  /** Returns another term, whose parts that are shared with this one have their places. */
  public Parsed around(Term<?> whole) {
    return new Parsed(whole, source, places);
  }

  /** Returns where this very object, and not an equal one, was written. */
  public synchronized Optional<Span> spanOf(Term<?> part) {
    // Only errors need places, so only they pay for the index.
    if (index == null) {
      index = new IdentityHashMap<>(places.size());
      for (Place place : places) {
        index.put(place.term(), place);
      }
    }
    return Optional.ofNullable(index.get(part))
        .map(place -> new Span(source, place.start(), place.end()));
  }
}

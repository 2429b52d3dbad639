package mdt.core.parse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.notation.LexedText;
import mdt.core.text.Source;
import mdt.core.text.Span;
import org.jspecify.annotations.Nullable;

/** A term, and where each of its parts was written. */
public final class Parsed {

  private final Term<?> term;
  private final Source source;
  private final List<LexedText.Extent> places;
  private @Nullable IdentityHashMap<Term<?>, LexedText.Extent> index;

  Parsed(LexedText.Read read, Source source) {
    this.term = read.term();
    this.source = source;
    this.places = read.extents();
  }

  /** Returns the term. */
  public Term<?> term() {
    return term;
  }

  /** Returns what it was read from. */
  public Source source() {
    return source;
  }

  /**
   * Returns a larger term with the same record of places. Its subterms that come from this term, by
   * identity, keep their places.
   */
  public Parsed around(Term<?> whole) {
    return new Parsed(new LexedText.Read(whole, places), source);
  }

  /**
   * Returns the nodes whose text contains the character at an index, from the root inwards. Call it
   * within {@link mdt.core.limit.DeepStack}, since it recurses over the term.
   */
  public List<Node<?>> partsAt(int index) {
    List<Node<?>> path = new ArrayList<>();
    descend(term, index, path);
    return path;
  }

  /**
   * The tail of a list has no span of its own, though its items do. So a node with no span is
   * searched too.
   */
  private boolean descend(Term<?> part, int index, List<Node<?>> path) {
    Optional<Span> span = spanOf(part);
    if (!(part instanceof Node<?> node)
        || span.filter(known -> index < known.start() || known.end() <= index).isPresent()) {
      return false;
    }
    path.add(node);
    for (Term<?> argument : node.arguments()) {
      if (descend(argument, index, path)) {
        return true;
      }
    }
    if (span.isEmpty()) {
      path.remove(path.size() - 1);
    }
    return span.isPresent();
  }

  /**
   * Returns where a subterm was written. The subterm is found by identity, since an equal term may
   * occur elsewhere.
   */
  public synchronized Optional<Span> spanOf(Term<?> part) {
    // Only errors need places, so only they pay for the index.
    if (index == null) {
      index = new IdentityHashMap<>(places.size());
      for (LexedText.Extent place : places) {
        index.put(place.term(), place);
      }
    }
    return Optional.ofNullable(index.get(part))
        .map(place -> new Span(source, place.start(), place.end()));
  }
}

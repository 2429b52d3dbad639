package mdt.app.report;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.List;
import java.util.stream.Stream;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/** Walks a parsed term, which is a tree. */
public final class Subterms {
  private Subterms() {}

  public static Stream<Term<?>> of(Term<?> term) {
    Traverser<Term<?>> parts =
        Traverser.forTree(next -> next instanceof Node<?> node ? node.arguments() : List.of());
    return Streams.stream(parts.breadthFirst(term));
  }
}

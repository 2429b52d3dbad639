package mdt.core.term;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mdt.api.rule.Atom;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/** The subterms of terms, outermost first. A term is among its own subterms. */
public final class Subterms {
  private Subterms() {}

  /**
   * Returns every occurrence of a subterm. It walks the term as a tree, so it suits parsed terms
   * and the terms of rules.
   */
  public static Stream<Term<?>> of(Term<?> term) {
    return Streams.stream(Traverser.<Term<?>>forTree(Subterms::arguments).breadthFirst(term));
  }

  /** Returns each distinct subterm once, so that sharing costs nothing. */
  public static List<Term<?>> distinct(List<Term<?>> terms) {
    return ImmutableList.copyOf(
        Traverser.<Term<?>>forGraph(Subterms::arguments).breadthFirst(terms));
  }

  /**
   * Returns the constructors in some terms, outermost first, in a new set. It leaves out the
   * functions that the terms call, and walks each term as a tree.
   */
  public static Set<Constructor<?>> constructors(List<Term<?>> terms) {
    Set<Constructor<?>> found = new LinkedHashSet<>();
    Deque<Term<?>> pending = new ArrayDeque<>(terms);
    while (!pending.isEmpty()) {
      if (pending.remove() instanceof Node<?> node) {
        if (!node.isCall()) {
          found.add(node.constructor());
        }
        for (int i = 0; i < node.arity(); i++) {
          pending.add(node.argument(i));
        }
      }
    }
    return found;
  }

  private static List<Term<?>> arguments(Term<?> term) {
    return term instanceof Node<?> node ? node.arguments() : List.of();
  }

  /** Tells whether any term of an atom has a call. */
  public static boolean hasCall(Atom atom) {
    for (Term<?> term : atom.arguments()) {
      if (term.hasCall()) {
        return true;
      }
    }
    return false;
  }
}

package mdt.api.algebra;

import java.util.ArrayList;
import java.util.List;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** Ground terms as the fixed point of their signature functor. */
public final class Fix {
  private Fix() {}

  /** Closes a layer of terms into a term. */
  public static Term<?> in(Layer<? extends Term<?>> layer) {
    List<Sort<?>> sorts = layer.constructor().parameters();
    Term<?>[] arguments = new Term<?>[sorts.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = sorts.get(i).isLiteral() ? layer.literal(i) : layer.child(i);
    }
    return layer.constructor().apply(arguments);
  }

  /** Opens the top layer of a ground term that a constructor built. */
  public static Layer<Term<?>> out(Term<?> term) {
    if (!(term instanceof Node<?> node) || !node.isGround()) {
      throw new IllegalArgumentException(term + " is not a ground term built by a constructor");
    }
    List<Term<?>> children = new ArrayList<>(node.arity());
    List<Literal<?>> literals = new ArrayList<>(0);
    for (int i = 0; i < node.arity(); i++) {
      if (node.argument(i) instanceof Literal<?> literal) {
        literals.add(literal);
      } else {
        children.add(node.argument(i));
      }
    }
    return new Layer<>(node.constructor(), children, literals);
  }

  /** Folds a Mendler algebra over a term. */
  public static <C> C fold(MendlerAlgebra<C> algebra, Term<?> term) {
    return algebra.apply(child -> fold(algebra, child), out(term));
  }

  /** Folds a conventional algebra over a term. */
  public static <C> C fold(Algebra<C> algebra, Term<?> term) {
    return fold(algebra.toMendler(), term);
  }
}

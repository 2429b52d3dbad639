package mdt.api.eval;

import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;

/**
 * An argument of the constructor that is being compiled. As in any Mendler algebra, the argument is
 * abstract: a case cannot inspect it, and can only pass it to the {@link Scope}.
 */
public final class Operand<S> {
  private final Meaning parent;
  private final int position;

  Operand(Meaning parent, int position) {
    this.parent = parent;
    this.position = position;
  }

  Meaning meaning() {
    return parent.child(position);
  }

  Literal<?> literal() {
    return parent.layer().literal(position);
  }

  Sort<?> sort() {
    return parent.layer().constructor().parameters().get(position);
  }
}

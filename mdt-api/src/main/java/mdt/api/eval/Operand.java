package mdt.api.eval;

import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;

/**
 * An argument of the constructor being compiled. Its type is abstract, as Mendler's discipline
 * asks: a case cannot look inside it, but only hand it to the {@link Scope}.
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

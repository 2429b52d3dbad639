package mdt.core.eval;

import java.util.Arrays;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/**
 * Code that a value holds, or that a rule looks into. It has not been run.
 *
 * @param holes those that the term may have, each with its value at the same index
 */
@SuppressWarnings(
    "ArrayRecordComponent") // They are never compared, and the parts of a term share them.
record Suspended(Node<?> term, Name[] holes, Object[] values) {
  Object valueOf(Name hole) {
    return values[Arrays.asList(holes).indexOf(hole)];
  }

  Object argument(int index, Semantics semantics) {
    Term<?> part = term.argument(index);
    Name hole = ValueHoles.nameOf(part);
    if (hole != null) {
      return valueOf(hole);
    }
    return semantics.holdsCode(part.sort())
        ? new Suspended((Node<?>) part, holes, values)
        : Values.ofPlain(part);
  }
}

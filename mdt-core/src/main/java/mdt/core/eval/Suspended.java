package mdt.core.eval;

import java.util.Arrays;
import java.util.function.Function;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;

/**
 * Unevaluated code as a run-time value, such as the body within a lambda.
 *
 * @param holes the holes that the term may have; each has its value at the same index
 */
@SuppressWarnings(
    "ArrayRecordComponent") // They are never compared, and the parts of a term share them.
record Suspended(Node<?> term, Name[] holes, Object[] values) {
  Object valueOf(Name hole) {
    return values[Arrays.asList(holes).indexOf(hole)];
  }

  Term<?> readBack(Function<Object, Term<?>> parts) {
    return ValueHoles.fill(
        term,
        (hole, sort) ->
            sort.isLiteral() ? Values.toPlain(valueOf(hole)) : parts.apply(valueOf(hole)));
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

package mdt.api.eval;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/**
 * A feature's evaluation algebra, or the coproduct of several.
 *
 * <pre>{@code
 * feature.evaluation().code().on(ADD, (scope, a, b) -> {
 *   Code left = scope.code(a);
 *   Code right = scope.code(b);
 *   return frame -> Integers.add(left.run(frame), right.run(frame));
 * });
 * }</pre>
 */
public final class Evaluation {
  private final Cases<Code> code = new Cases<>();
  private final Cases<Matcher> patterns = new Cases<>();
  private final List<Reader<?>> readers = new ArrayList<>();

  /** Makes an algebra with no cases. */
  public Evaluation() {}

  /** Returns a new algebra with the cases of all of these. */
  public static Evaluation coproduct(List<Evaluation> summands) {
    Evaluation sum = new Evaluation();
    for (Evaluation summand : summands) {
      sum.code.byConstructor().putAll(summand.code.byConstructor());
      sum.patterns.byConstructor().putAll(summand.patterns.byConstructor());
      sum.readers.addAll(summand.readers);
    }
    return sum;
  }

  /** Returns the cases for expressions and declarations, to add to. */
  public Cases<Code> code() {
    return code;
  }

  /** Returns the cases for patterns, to add to. */
  public Cases<Matcher> patterns() {
    return patterns;
  }

  /**
   * Says how to turn the run-time values of a class back into terms, so that a result can be
   * printed. Terms, {@link Data} and closures need no reader.
   *
   * @param reader takes a value, and a function that reads back the value's parts
   */
  public <V> void readBack(
      Class<V> values, BiFunction<V, Function<Object, Term<?>>, Term<?>> reader) {
    readers.add(new Reader<>(values, reader));
  }

  /** Returns the constructors that have a case. */
  public Set<Constructor<?>> covered() {
    Set<Constructor<?>> covered = new HashSet<>(code.byConstructor().keySet());
    covered.addAll(patterns.byConstructor().keySet());
    return covered;
  }

  /** Returns a compiler that uses this algebra, with no variable declared yet. */
  public Toplevel toplevel() {
    return new Toplevel(this, null);
  }

  /** Returns a compiler that hands each construct to a general case. */
  public Toplevel toplevel(GeneralCase general) {
    return new Toplevel(this, general);
  }

  Term<?> toTerm(Object value, Sort<?> sort, IdentityHashMap<Object, Term<?>> shared) {
    Term<?> term = value instanceof Term<?> constant ? constant : shared.get(value);
    if (term == null) {
      term = read(value, sort, part -> toTerm(part, sort, shared));
      shared.put(value, term);
    }
    return term;
  }

  Term<?> read(Object value, Sort<?> sort, Function<Object, Term<?>> parts) {
    if (value instanceof Data data) {
      return data.toTerm(parts);
    }
    for (Reader<?> reader : readers) {
      if (reader.values().isInstance(value)) {
        return reader.read(value, parts);
      }
    }
    if (value instanceof Callable) {
      return sort.variable("<fun>");
    }
    throw new IllegalStateException("no feature reads back a value of " + value.getClass());
  }

  private record Reader<V>(
      Class<V> values, BiFunction<V, Function<Object, Term<?>>, Term<?>> function) {
    Term<?> read(Object value, Function<Object, Term<?>> parts) {
      return function.apply(values.cast(value), parts);
    }
  }
}

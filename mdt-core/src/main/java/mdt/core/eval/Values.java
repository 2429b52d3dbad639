package mdt.core.eval;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import mdt.api.eval.Code;
import mdt.api.eval.Data;
import mdt.api.eval.Integers;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The representation of run-time values, which derived cases share with written cases.
 *
 * <p>A term that contains no program, such as a type, is <em>plain</em> and represents itself. A
 * value with fields is {@link Data}. An integer is as {@link Integers} has it, and so is the
 * language's integer constant, with no constructor around it.
 */
final class Values {
  /** A value of a derived constructor whose form is opaque. */
  record Inert(Term<?> term) {}

  /** Code that always gives one value. Unlike a lambda, it can be recognised and folded. */
  record Constant(Object value) implements Code {
    @Override
    public Object run(Object[] frame) {
      return value;
    }
  }

  private final Semantics semantics;
  final @Nullable Constructor<?> integer;
  private final int integerNumber;

  Values(Semantics semantics, @Nullable Constructor<?> integer) {
    this.semantics = semantics;
    this.integer = integer;
    this.integerNumber = integer == null ? -1 : integer.number();
  }

  static Object ofPlain(Term<?> term) {
    return term instanceof Literal<?> literal && literal.value() instanceof BigInteger number
        ? Integers.of(number)
        : term;
  }

  static Term<?> toPlain(Object value) {
    return value instanceof Term<?> term
        ? term
        : Sort.INTEGER.literal(Integers.toBigInteger(value));
  }

  /** Returns the number of a value's constructor, or -1 if it is opaque. */
  int number(Object value) {
    if (value instanceof Data data) {
      return data.constructor().number();
    }
    if (value instanceof Node<?> node) {
      return node.constructorNumber();
    }
    if (value instanceof Suspended code) {
      if (ValueHoles.hasLiteralHole(code.term())) {
        throw new Restart();
      }
      return code.term().constructor().number();
    }
    return value instanceof Number ? integerNumber : -1;
  }

  /** Returns a field of a value whose constructor is known. */
  Object field(Object value, int index) {
    if (value instanceof Data data) {
      Object field = data.field(index);
      return field instanceof Literal<?> literal ? ofPlain(literal) : field;
    }
    if (value instanceof Node<?> node) {
      return ofPlain(node.argument(index));
    }
    return value instanceof Suspended code ? code.argument(index, semantics) : value;
  }

  /** Returns code that computes fields from left to right, and makes a value of them. */
  Code make(Constructor<?> constructor, List<Code> fields) {
    if (constructor.equals(integer)) {
      return fields.get(0);
    }
    Code[] codes = new Code[fields.size()];
    for (int i = 0; i < codes.length; i++) {
      Code field = fields.get(i);
      codes[i] =
          !constructor.parameters().get(i).equals(Sort.INTEGER)
              ? field
              : frame -> toPlain(field.run(frame));
    }
    Code whole =
        semantics.holdsCode(constructor)
            ? Data.build(constructor, codes)
            : frame -> {
              Term<?>[] parts = new Term<?>[codes.length];
              for (int i = 0; i < parts.length; i++) {
                parts[i] = (Term<?>) codes[i].run(frame);
              }
              return constructor.apply(parts);
            };
    return fields.stream().allMatch(Constant.class::isInstance)
        ? new Constant(whole.run(new Object[0]))
        : whole;
  }

  /** Compares two values as their terms would be. */
  boolean areEqual(Object first, Object second) {
    if (first instanceof Data left && second instanceof Data right) {
      return left.constructor().equals(right.constructor())
          && IntStream.range(0, left.constructor().parameters().size())
              .allMatch(i -> areEqual(left.field(i), right.field(i)));
    }
    if (!isTransparent(first) || !isTransparent(second)) {
      throw new Restart();
    }
    return first.equals(second);
  }

  private static boolean isTransparent(Object value) {
    return value instanceof Term || value instanceof Number || value instanceof Data;
  }
}

package mdt.bench;

import mdt.api.eval.Integers;
import org.jspecify.annotations.Nullable;

/**
 * An interpreter for one fixed language, as the measure of what modularity costs. It has what the
 * evaluation algebra must also provide: unbounded integers, closures that keep only what they use,
 * and tail calls that need no stack.
 */
final class Closed {
  private Closed() {}

  /** An expression whose variables are slots of a frame. */
  abstract static class Expression {
    abstract Object evaluate(Object[] frame);
  }

  /** A constant applied to some arguments. */
  record Datum(Object head, Object argument) {
    @Override
    public String toString() {
      return head + " " + argument;
    }
  }

  /** A variable's slot, a constant, or one pattern applied to another. */
  record Shape(
      int slot, @Nullable Object constant, @Nullable Shape head, @Nullable Shape argument) {
    boolean match(Object value, Object[] frame) {
      if (slot >= 0) {
        frame[slot] = value;
        return true;
      }
      if (head == null || argument == null) {
        return value.equals(constant);
      }
      return value instanceof Datum datum
          && head.match(datum.head(), frame)
          && argument.match(datum.argument(), frame);
    }
  }

  private static final class Function {
    final Lambda code;
    final Object[] captured;

    Function(Lambda code, Object[] captured) {
      this.code = code;
      this.captured = captured;
    }
  }

  private record Pending(Object function, Object argument) {}

  static final class Constant extends Expression {
    private final Object value;

    Constant(Object value) {
      this.value = value;
    }

    @Override
    Object evaluate(Object[] frame) {
      return value;
    }
  }

  static final class Variable extends Expression {
    private final int slot;

    Variable(int slot) {
      this.slot = slot;
    }

    @Override
    Object evaluate(Object[] frame) {
      return frame[slot];
    }
  }

  static Expression operator(String name, Expression left, Expression right) {
    return switch (name) {
      case "add" ->
          new Expression() {
            @Override
            Object evaluate(Object[] frame) {
              return Integers.add(left.evaluate(frame), right.evaluate(frame));
            }
          };
      case "sub" ->
          new Expression() {
            @Override
            Object evaluate(Object[] frame) {
              return Integers.subtract(left.evaluate(frame), right.evaluate(frame));
            }
          };
      case "less" ->
          new Expression() {
            @Override
            Object evaluate(Object[] frame) {
              return Integers.compare(left.evaluate(frame), right.evaluate(frame)) < 0;
            }
          };
      default -> throw new IllegalArgumentException("no workload uses " + name);
    };
  }

  static final class If extends Expression {
    private final Expression test;
    private final Expression yes;
    private final Expression no;

    If(Expression test, Expression yes, Expression no) {
      this.test = test;
      this.yes = yes;
      this.no = no;
    }

    @Override
    Object evaluate(Object[] frame) {
      return (Boolean) test.evaluate(frame) ? yes.evaluate(frame) : no.evaluate(frame);
    }
  }

  static final class Let extends Expression {
    private final Expression value;
    private final Shape pattern;
    private final Expression body;

    Let(Expression value, Shape pattern, Expression body) {
      this.value = value;
      this.pattern = pattern;
      this.body = body;
    }

    @Override
    Object evaluate(Object[] frame) {
      if (!pattern.match(value.evaluate(frame), frame)) {
        throw new IllegalStateException("stuck");
      }
      return body.evaluate(frame);
    }
  }

  /** Makes a function, copying what it captures from one list of slots to the other. */
  static final class Lambda extends Expression {
    private final Shape parameter;
    private final Expression body;
    private final int self;
    private final int size;
    private final int[] from;
    private final int[] to;

    Lambda(Shape parameter, Expression body, int self, int size, int[] from, int[] to) {
      this.parameter = parameter;
      this.body = body;
      this.self = self;
      this.size = size;
      this.from = from;
      this.to = to;
    }

    @Override
    Object evaluate(Object[] frame) {
      Function function = new Function(this, new Object[size]);
      for (int i = 0; i < from.length; i++) {
        function.captured[to[i]] = frame[from[i]];
      }
      if (self >= 0) {
        function.captured[self] = function;
      }
      return function;
    }
  }

  static final class Call extends Expression {
    private final Expression function;
    private final Expression argument;
    private final boolean tail;

    Call(Expression function, Expression argument, boolean tail) {
      this.function = function;
      this.argument = argument;
      this.tail = tail;
    }

    @Override
    Object evaluate(Object[] frame) {
      Object callee = function.evaluate(frame);
      Object value = argument.evaluate(frame);
      if (tail && callee instanceof Function) {
        return new Pending(callee, value);
      }
      while (callee instanceof Function entered) {
        Object[] own = entered.captured.clone();
        if (!entered.code.parameter.match(value, own)) {
          throw new IllegalStateException("stuck");
        }
        Object result = entered.code.body.evaluate(own);
        if (!(result instanceof Pending pending)) {
          return result;
        }
        callee = pending.function();
        value = pending.argument();
      }
      return new Datum(callee, value);
    }
  }
}

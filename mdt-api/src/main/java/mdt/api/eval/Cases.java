package mdt.api.eval;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Constructor4;
import mdt.api.syntax.Constructor5;
import mdt.api.syntax.Constructor6;

/**
 * The cases of an evaluation algebra, one for each constructor. A case compiles a term that has its
 * constructor at the root.
 *
 * @param <R> what the cases compile to: {@link Code} or {@link Matcher}
 */
public final class Cases<R> {
  private final Map<Constructor<?>, BiFunction<Scope, Meaning, R>> cases = new HashMap<>();

  Cases() {}

  /** The case for a constructor of no arguments. */
  @FunctionalInterface
  public interface Case0<R> {
    /** Compiles the constructor. */
    R compile(Scope scope);
  }

  /** The case for a constructor of one argument. */
  @FunctionalInterface
  public interface Case1<A, R> {
    /** Compiles the constructor. */
    R compile(Scope scope, Operand<A> a);
  }

  /** The case for a constructor of two arguments. */
  @FunctionalInterface
  public interface Case2<A, B, R> {
    /** Compiles the constructor. */
    R compile(Scope scope, Operand<A> a, Operand<B> b);
  }

  /** The case for a constructor of three arguments. */
  @FunctionalInterface
  public interface Case3<A, B, C, R> {
    /** Compiles the constructor. */
    R compile(Scope scope, Operand<A> a, Operand<B> b, Operand<C> c);
  }

  /** The case for a constructor of four arguments. */
  @FunctionalInterface
  public interface Case4<A, B, C, D, R> {
    /** Compiles the constructor. */
    R compile(Scope scope, Operand<A> a, Operand<B> b, Operand<C> c, Operand<D> d);
  }

  /** The case for a constructor of five arguments. */
  @FunctionalInterface
  public interface Case5<A, B, C, D, E, R> {
    /** Compiles the constructor. */
    R compile(Scope scope, Operand<A> a, Operand<B> b, Operand<C> c, Operand<D> d, Operand<E> e);
  }

  /** The case for a constructor of six arguments. */
  @FunctionalInterface
  public interface Case6<A, B, C, D, E, F, R> {
    /** Compiles the constructor. */
    R compile(
        Scope scope,
        Operand<A> a,
        Operand<B> b,
        Operand<C> c,
        Operand<D> d,
        Operand<E> e,
        Operand<F> f);
  }

  /** Gives the case for a constructor. */
  public Cases<R> on(Constructor0<?> constructor, Case0<R> body) {
    return add(constructor, (scope, at) -> body.compile(scope));
  }

  /** Gives the case for a constructor. */
  public <A> Cases<R> on(Constructor1<A, ?> constructor, Case1<A, R> body) {
    return add(constructor, (scope, at) -> body.compile(scope, at.operand(0)));
  }

  /** Gives the case for a constructor. */
  public <A, B> Cases<R> on(Constructor2<A, B, ?> constructor, Case2<A, B, R> body) {
    return add(constructor, (scope, at) -> body.compile(scope, at.operand(0), at.operand(1)));
  }

  /** Gives the case for a constructor. */
  public <A, B, C> Cases<R> on(Constructor3<A, B, C, ?> constructor, Case3<A, B, C, R> body) {
    return add(
        constructor,
        (scope, at) -> body.compile(scope, at.operand(0), at.operand(1), at.operand(2)));
  }

  /** Gives the case for a constructor. */
  public <A, B, C, D> Cases<R> on(
      Constructor4<A, B, C, D, ?> constructor, Case4<A, B, C, D, R> body) {
    return add(
        constructor,
        (scope, at) ->
            body.compile(scope, at.operand(0), at.operand(1), at.operand(2), at.operand(3)));
  }

  /** Gives the case for a constructor. */
  public <A, B, C, D, E> Cases<R> on(
      Constructor5<A, B, C, D, E, ?> constructor, Case5<A, B, C, D, E, R> body) {
    return add(
        constructor,
        (scope, at) ->
            body.compile(
                scope, at.operand(0), at.operand(1), at.operand(2), at.operand(3), at.operand(4)));
  }

  /** Gives the case for a constructor. */
  public <A, B, C, D, E, F> Cases<R> on(
      Constructor6<A, B, C, D, E, F, ?> constructor, Case6<A, B, C, D, E, F, R> body) {
    return add(
        constructor,
        (scope, at) ->
            body.compile(
                scope,
                at.operand(0),
                at.operand(1),
                at.operand(2),
                at.operand(3),
                at.operand(4),
                at.operand(5)));
  }

  private Cases<R> add(Constructor<?> constructor, BiFunction<Scope, Meaning, R> body) {
    if (cases.putIfAbsent(constructor, body) != null) {
      throw new IllegalArgumentException("two evaluation cases for " + constructor.name());
    }
    return this;
  }

  Map<Constructor<?>, BiFunction<Scope, Meaning, R>> byConstructor() {
    return cases;
  }
}

package mdt.core.rule;

import java.util.function.BiFunction;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Sort;

/** Makes primitives whose sorts are known only at run time. */
public final class Primitives {

  private Primitives() {}

  public static <A, B, R> Primitive binary(
      String name,
      String template,
      Sort<A> a,
      Sort<B> b,
      Sort<R> result,
      BiFunction<A, B, R> function) {
    return untyped(Primitive.binary(name, template, a, b, result, function), a, b, result);
  }

  public static <A, B, R> Primitive untyped(
      Primitive.Binary<A, B, R> typed, Sort<A> a, Sort<B> b, Sort<R> result) {
    return (Primitive) typed.of(a.variable("a"), b.variable("b"), result.variable("r")).relation();
  }
}

package mdt.core.rule;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import mdt.api.rule.Atom;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** Makes primitives whose sorts are known only at run time. */
public final class Primitives {
  private record Definition(List<Term<?>> letters, List<Atom> conditions) {}

  private static final Map<Primitive, Definition> DEFINITIONS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Primitives() {}

  /** Returns, if a file declared a primitive, its atom and then the conditions that define it. */
  public static List<Atom> definition(Primitive primitive) {
    Definition known = DEFINITIONS.get(primitive);
    return known == null
        ? List.of()
        : Lists.asList(
            new Atom(primitive, known.letters()), known.conditions().toArray(new Atom[0]));
  }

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

  /** Records the conditions by which a file defines a primitive of these metavariables. */
  public static void define(Primitive primitive, List<Term<?>> letters, List<Atom> conditions) {
    DEFINITIONS.put(primitive, new Definition(letters, conditions));
  }
}

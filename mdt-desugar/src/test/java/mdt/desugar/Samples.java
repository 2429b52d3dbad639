package mdt.desugar;

import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Each public method makes one kind of lambda, and returns what can be seen of it. */
public final class Samples {
  private final String own = "own";

  public Object capturesValuesOfEveryWidth() {
    long wide = Long.parseLong("5000000000");
    byte narrow = Byte.parseByte("-3");
    double real = Double.parseDouble("0.5");
    DoubleBinaryOperator all = (a, b) -> wide + narrow * real + a - b;
    return all.applyAsDouble(100, 1);
  }

  public Object capturesThisAndNests() {
    Function<String, Supplier<String>> outer = text -> () -> own + text;
    return outer.apply("!").get();
  }

  public Object isMadeOnceIfItCapturesNothing() {
    Supplier<String> first = constant();
    return first.equals(constant());
  }

  public Object callsPrivateMembersOfItsNest() {
    Supplier<Inner> make = Inner::new;
    Function<Inner, String> secret = Inner::secret;
    return secret.apply(make.get()) + make.get().outer().apply(this);
  }

  public Object standsInAnInterface() {
    Greeter greeter = () -> "you";
    return greeter.later().get() + Greeter.fixed().get();
  }

  public Object standsInAnAnonymousClassAndCallsSuper() {
    return new ArrayList<>(List.of(1, 2)) {
      @Override
      public String toString() {
        Supplier<String> above = super::toString;
        return above.get() + "?";
      }
    }.toString();
  }

  public Object takesItsReceiverEitherWay() {
    Predicate<List<?>> unbound = List::isEmpty;
    BiFunction<String, Integer, Character> two = String::charAt;
    Supplier<Integer> bound = own::length;
    return List.of(unbound.test(List.of()), two.apply("ab", 1), bound.get());
  }

  public Object boxesUnboxesAndWidens() {
    IntFunction<Object> boxes = List::of;
    IntToDoubleFunction widens = Math::sqrt;
    Function<Integer, String> unboxesAndWidens = Long::toBinaryString;
    Function<Character, String> fromCharacter = Long::toHexString;
    ToLongFunction<String> widensResult = String::length;
    ToIntFunction<Supplier<Byte>> genericResult = Supplier::get;
    Predicate<Supplier<Boolean>> truth = Supplier::get;
    LongSupplier boxedResult = Samples::letter;
    return List.of(
        boxes.apply(1),
        widens.applyAsDouble(4),
        unboxesAndWidens.apply(-1),
        fromCharacter.apply('a'),
        widensResult.applyAsLong("abc"),
        genericResult.applyAsInt(() -> (byte) -2),
        truth.test(() -> true),
        boxedResult.getAsLong());
  }

  public Object dropsAResult() {
    List<Long> kept = new ArrayList<>();
    LongConsumer keep = kept::add;
    keep.accept(7);
    return kept;
  }

  public Object makesArraysAndSpreadsArguments() {
    IntFunction<int[]> array = int[]::new;
    BiFunction<String, String, List<String>> spread = Arrays::asList;
    return List.of(array.apply(3).length, spread.apply("a", "b"));
  }

  public Object checksTheTypeThatItWasGiven() throws ReflectiveOperationException {
    List<Object> kept = new ArrayList<>();
    Consumer<String> keep = kept::add;
    try {
      Consumer.class.getMethod("accept", Object.class).invoke(keep, 1);
      return kept;
    } catch (InvocationTargetException refused) {
      return refused.getCause().getClass();
    }
  }

  public Object staysSerializable() {
    return Marked.make() instanceof Serializable;
  }

  private static Supplier<String> constant() {
    return () -> "constant";
  }

  private static Character letter() {
    return 'z';
  }

  private static final class Inner {
    private Inner() {}

    private String secret() {
      return "secret";
    }

    Function<Samples, String> outer() {
      return samples -> samples.own;
    }
  }

  private interface Greeter {
    String name();

    default Supplier<String> later() {
      return () -> "hello " + name();
    }

    static Supplier<String> fixed() {
      return () -> "!";
    }
  }

  static final class Marked {
    private Marked() {}

    static Runnable make() {
      return (Runnable & Serializable) () -> {};
    }
  }
}

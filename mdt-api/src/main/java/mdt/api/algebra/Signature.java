package mdt.api.algebra;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;

/** A signature functor: a sum of constructors, each a product of its arguments. */
public final class Signature {
  private final Set<Constructor<?>> constructors;

  private Signature(Set<Constructor<?>> constructors) {
    this.constructors = Collections.unmodifiableSet(constructors);
  }

  /** Returns the functor with these constructors. */
  public static Signature of(Collection<? extends Constructor<?>> constructors) {
    return new Signature(new LinkedHashSet<>(constructors));
  }

  /** Returns the coproduct of functors, which must have no constructor in common. */
  public static Signature coproduct(List<Signature> summands) {
    Set<Constructor<?>> all = new LinkedHashSet<>();
    for (Signature summand : summands) {
      for (Constructor<?> constructor : summand.constructors) {
        if (!all.add(constructor)) {
          throw new IllegalArgumentException("two summands have " + constructor);
        }
      }
    }
    return new Signature(all);
  }

  /** Returns the constructors, in the order given. */
  public Set<Constructor<?>> constructors() {
    return constructors;
  }

  /**
   * Returns a term's top layer, if its constructor belongs to this summand. There is no matching
   * method for injection, since a term is already a term of every coproduct that has its
   * constructors.
   */
  public Optional<Layer<Term<?>>> project(Term<?> term) {
    return Optional.of(Fix.out(term)).filter(layer -> constructors.contains(layer.constructor()));
  }
}

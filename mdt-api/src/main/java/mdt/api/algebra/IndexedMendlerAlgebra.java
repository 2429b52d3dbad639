package mdt.api.algebra;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;

/** A Mendler algebra over derivations: a premise can only be passed to the recursive call. */
public interface IndexedMendlerAlgebra<C> {
  /** Gives the meaning of one rule. */
  <A> C apply(Function<A, C> recurse, RuleLayer<A> layer);

  /** Returns the algebra on a coproduct that has these algebras on its sets of rules. */
  static <C> IndexedMendlerAlgebra<C> coproduct(Map<Set<Rule>, IndexedMendlerAlgebra<C>> summands) {
    Function<Rule, IndexedMendlerAlgebra<C>> chosen = Summands.chooser(summands, rules -> rules);
    return new IndexedMendlerAlgebra<>() {
      @Override
      public <A> C apply(Function<A, C> recurse, RuleLayer<A> layer) {
        return chosen.apply(layer.rule()).apply(recurse, layer);
      }
    };
  }

  /** Returns the conventional algebra with the same fold. */
  default IndexedAlgebra<C> toConventional() {
    return layer -> apply(Function.<C>identity(), layer);
  }

  /** Folds over a derivation, visiting a shared subderivation once. */
  default C fold(Derivation derivation) {
    return fold(derivation, new IdentityHashMap<>());
  }

  private C fold(Derivation derivation, IdentityHashMap<Derivation, C> done) {
    C result = done.get(derivation);
    if (result == null) {
      result = apply(premise -> fold(premise, done), RuleLayer.out(derivation));
      done.put(derivation, result);
    }
    return result;
  }
}

package mdt.api.algebra;

import java.util.List;
import java.util.function.Function;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;

/**
 * One layer of a derivation: an instance of a rule, with an {@code A} for each premise that is a
 * judgment. In the paper's terms, this is the indexed functor applied to {@code A}, and the index
 * is the instance's conclusion.
 */
public record RuleLayer<A>(Rule rule, List<Term<?>> terms, List<A> premises) {
  /** Opens the last step of a derivation. */
  public static RuleLayer<Derivation> out(Derivation derivation) {
    return new RuleLayer<>(derivation.rule(), derivation.terms(), derivation.premises());
  }

  /** Closes a layer into a derivation. */
  public static Derivation in(RuleLayer<Derivation> layer) {
    return Derivation.of(layer.rule, layer.terms, layer.premises);
  }

  /** The indexed fmap, which keeps the index. */
  public <B> RuleLayer<B> map(Function<? super A, ? extends B> function) {
    return new RuleLayer<>(rule, terms, premises.stream().<B>map(function).toList());
  }
}

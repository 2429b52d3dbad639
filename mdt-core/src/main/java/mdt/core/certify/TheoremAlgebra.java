package mdt.core.certify;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import mdt.api.algebra.IndexedMendlerAlgebra;
import mdt.api.algebra.RuleLayer;
import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;
import mdt.core.kernel.Proved;

/** A proved theorem as an indexed Mendler algebra, whose cases are the kernel's proof terms. */
record TheoremAlgebra(Proved proved) implements IndexedMendlerAlgebra<TheoremAlgebra.Carrier> {
  /**
   * What the fold makes of a derivation.
   *
   * @param derivation the derivation itself, so that a case can use a premise as a fact
   * @param conclusion takes terms for the clause's variables and realizers of its hypotheses, and
   *     gives a realizer of its conclusion
   */
  record Carrier(
      Derivation derivation, BiFunction<List<Term<?>>, List<Realizer>, Realizer> conclusion) {}

  /**
   * Folds only the premises whose induction hypotheses are used, since a lemma mostly looks at a
   * small part of a large derivation.
   */
  Carrier foldLazily(Derivation derivation) {
    return new Carrier(
        derivation,
        (terms, hypotheses) ->
            apply(this::foldLazily, RuleLayer.out(derivation))
                .conclusion()
                .apply(terms, hypotheses));
  }

  @Override
  public <A> Carrier apply(Function<A, Carrier> recurse, RuleLayer<A> layer) {
    RuleLayer<Carrier> premises = layer.map(recurse);
    Derivation derivation = RuleLayer.in(premises.map(Carrier::derivation));
    return new Carrier(
        derivation,
        (terms, hypotheses) ->
            new CaseEvaluator(proved, derivation, premises.premises()).start(terms, hypotheses));
  }
}

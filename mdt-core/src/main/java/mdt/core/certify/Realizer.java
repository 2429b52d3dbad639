package mdt.core.certify;

import java.util.List;
import java.util.function.BiConsumer;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;

/** The value that a proof of a ground formula computes. Its form follows the formula's. */
sealed interface Realizer {

  /** Returns the realizers of the formula's immediate parts that hold. */
  List<Realizer> parts();

  /** Realizes a judgment. */
  record Derived(Derivation derivation) implements Realizer {
    @Override
    public List<Realizer> parts() {
      return List.of();
    }
  }

  /** Realizes a conjunction. */
  record Tuple(List<Realizer> parts) implements Realizer {}

  /** Realizes a disjunction. */
  record Injection(int index, Realizer part) implements Realizer {
    @Override
    public List<Realizer> parts() {
      return List.of(part);
    }
  }

  /** Realizes an existential formula. */
  record Witnessed(Term<?> term, Realizer body) implements Realizer {
    @Override
    public List<Realizer> parts() {
      return List.of(body);
    }
  }

  /** Passes on each judgment of the realized formula that holds, with its derivation. */
  default void forEachDerivation(Formula realized, BiConsumer<Atom, Derivation> action) {
    List<Formula> formulas =
        realized.match(
            atom -> {
              if (this instanceof Derived derived) {
                action.accept(atom, derived.derivation());
              }
              return List.of();
            },
            Formula.And::parts,
            or -> List.of(or.parts().get(((Injection) this).index())),
            exists -> List.of(exists.open(((Witnessed) this).term())));
    for (int i = 0; i < formulas.size(); i++) {
      parts().get(i).forEachDerivation(formulas.get(i), action);
    }
  }
}

package mdt.core.kernel;

import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** The steps that have no subproofs: what is known of equality, literals and primitives. */
final class Literals {
  private Literals() {}

  /** Tells whether the proof is such a step and proves the goal, which is already resolved. */
  static boolean proves(Context context, Proof proof, Formula goal) {
    if (proof instanceof Proof.Evident) {
      return goal instanceof Atom atom && isEvident(atom);
    }
    if (proof instanceof Proof.Symmetry step) {
      return goal instanceof Atom atom
          && atom.relation() == Comparison.DIFFER
          && context
              .fact(step.fact())
              .equals(new Atom(Comparison.DIFFER, List.of(atom.argument(1), atom.argument(0))));
    }
    if (proof instanceof Proof.Total) {
      return goal instanceof Formula.Exists exists
          && exists.body() instanceof Atom atom
          && atom.relation() instanceof Primitive
          && result(atom).equals(exists.variable())
          && !inputs(atom).contains(exists.variable());
    }
    if (proof instanceof Proof.Functional step) {
      return context.fact(step.first()) instanceof Atom first
          && context.fact(step.second()) instanceof Atom second
          && first.relation() instanceof Primitive
          && first.relation().equals(second.relation())
          && inputs(first).equals(inputs(second))
          && goal.equals(new Atom(Comparison.EQUAL, List.of(result(first), result(second))));
    }
    if (proof instanceof Proof.Decide) {
      return goal instanceof Formula.Or or
          && or.parts().size() == 2
          && or.parts().get(0) instanceof Atom first
          && isDecision(first, or.parts().get(1));
    }
    return proof instanceof Proof.Absurd step
        && context.fact(step.fact()) instanceof Atom atom
        && isAbsurd(atom);
  }

  private static boolean isEvident(Atom atom) {
    if (atom.relation() instanceof Comparison comparison) {
      boolean same = atom.argument(0).equals(atom.argument(1));
      return comparison == Comparison.EQUAL
          ? same
          : !same && atom.argument(0) instanceof Literal && atom.argument(1) instanceof Literal;
    }
    return atom.relation() instanceof Judgment judgment && judgment.isLifted();
  }

  private static boolean isDecision(Atom first, Formula second) {
    if (first.relation() != Comparison.EQUAL || !first.argument(0).sort().isLiteral()) {
      return false;
    }
    return second.equals(new Atom(Comparison.DIFFER, first.arguments()))
        || (first.argument(1).equals(Sort.TRUTH.literal(true))
            && second.equals(
                new Atom(Comparison.EQUAL, List.of(first.argument(0), Sort.TRUTH.literal(false)))));
  }

  private static boolean isAbsurd(Atom atom) {
    return atom.relation() == Comparison.EQUAL
        ? new Equations().solve(atom.argument(0), atom.argument(1)) == Equations.Outcome.CLASH
        : atom.relation() == Comparison.DIFFER && atom.argument(0).equals(atom.argument(1));
  }

  private static List<Term<?>> inputs(Atom call) {
    return call.arguments().subList(0, call.arguments().size() - 1);
  }

  private static Term<?> result(Atom call) {
    return call.argument(call.arguments().size() - 1);
  }
}

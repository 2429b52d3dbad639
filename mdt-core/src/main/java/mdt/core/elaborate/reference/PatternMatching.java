package mdt.core.elaborate.reference;

import java.util.List;
import java.util.Map;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * First-order matching. This package has its own matcher, so that a fault in a shared one cannot be
 * on both sides of the comparison.
 */
final class PatternMatching {
  private PatternMatching() {}

  /** Extends the values so that the pattern becomes the term, if that can be done. */
  static boolean matches(Term<?> pattern, Term<?> term, Map<Var<?>, Term<?>> values) {
    if (pattern instanceof Var<?> metavariable) {
      return values.computeIfAbsent(metavariable, unused -> term).equals(term);
    }
    return (pattern instanceof Node<?> form && term instanceof Node<?> node)
        ? form.constructor().built(node) && matches(form.arguments(), node.arguments(), values)
        : pattern.equals(term);
  }

  static boolean matches(List<Term<?>> patterns, List<Term<?>> terms, Map<Var<?>, Term<?>> values) {
    for (int i = 0; i < patterns.size(); i++) {
      if (!matches(patterns.get(i), terms.get(i), values)) {
        return false;
      }
    }
    return true;
  }
}

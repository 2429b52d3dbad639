package mdt.core.term;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Matches the patterns of a rule or law against terms, and collects the values of their
 * metavariables. A metavariable gets the very subterm that it first met, and not a copy.
 *
 * <p>Matching takes constructors apart and binds new metavariables. All else is a
 * <em>residual</em>: a metavariable that has a value already, a literal, or a call. By default the
 * instance of such a pattern must equal the term. A subclass that evaluates calls, or that allows
 * unknowns in the terms, overrides {@link #matchResidual}.
 */
public class TermMatcher {
  private final Map<Var<?>, Term<?>> values;

  public TermMatcher() {
    values = new HashMap<>();
  }

  /** Starts with a copy of the values that another matcher has found. */
  public TermMatcher(TermMatcher other) {
    values = new HashMap<>(other.values);
  }

  /** Matches from left to right. After a failure, the values found up to there remain. */
  public final boolean matchAll(List<Term<?>> patterns, List<Term<?>> terms) {
    for (int i = 0; i < patterns.size(); i++) {
      if (!match(patterns.get(i), terms.get(i))) {
        return false;
      }
    }
    return true;
  }

  public final boolean match(Term<?> pattern, Term<?> term) {
    if (pattern instanceof Var<?> metavariable && bind(metavariable, term)) {
      return true;
    }
    if (TermPatterns.isConstructed(pattern)) {
      Node<?> form = (Node<?>) pattern;
      Term<?> exposed = expose(form, term);
      if (TermPatterns.isConstructed(exposed)) {
        return form.constructor().built(exposed)
            && matchAll(form.arguments(), ((Node<?>) exposed).arguments());
      }
    }
    return matchResidual(pattern, term);
  }

  /** Gives a metavariable a value unless it has one, and tells whether it did. */
  protected boolean bind(Var<?> metavariable, Term<?> term) {
    return values.putIfAbsent(metavariable, term) == null;
  }

  /** Returns a term in the form in which its constructor is compared with that of a pattern. */
  protected Term<?> expose(Node<?> pattern, Term<?> term) {
    return term;
  }

  /** Decides whether a term matches a pattern that cannot be taken apart or bound. */
  protected boolean matchResidual(Term<?> pattern, Term<?> term) {
    return pattern.substitute(this::valueOf).equals(term);
  }

  public final boolean isBound(Var<?> metavariable) {
    return values.containsKey(metavariable);
  }

  /** Returns the value of a metavariable, or the metavariable itself if it has none. */
  public final Term<?> valueOf(Var<?> metavariable) {
    return values.getOrDefault(metavariable, metavariable);
  }
}

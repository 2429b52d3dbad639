package mdt.core.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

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
  // Each metavariable is followed by its value. A pattern has too few to repay a hash table.
  private final List<Term<?>> bindings;

  public TermMatcher() {
    bindings = new ArrayList<>();
  }

  /** Starts with a copy of the values that another matcher has found. */
  public TermMatcher(TermMatcher other) {
    bindings = new ArrayList<>(other.bindings);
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
    if (isBound(metavariable)) {
      return false;
    }
    bindings.add(metavariable);
    bindings.add(term);
    return true;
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
    return find(metavariable) != null;
  }

  /** Returns the value of a metavariable, or the metavariable itself if it has none. */
  public final Term<?> valueOf(Var<?> metavariable) {
    return Objects.requireNonNullElse(find(metavariable), metavariable);
  }

  private @Nullable Term<?> find(Var<?> metavariable) {
    for (int i = 0; i < bindings.size(); i += 2) {
      if (bindings.get(i).equals(metavariable)) {
        return bindings.get(i + 1);
      }
    }
    return null;
  }
}

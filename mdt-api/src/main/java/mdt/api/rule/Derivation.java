package mdt.api.rule;

import java.util.List;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A derivation tree: a rule applied to derivations of its premises. Derivations share subtrees and
 * compare by identity. Building a derivation does not check it; mdt-core's {@code
 * DerivationChecker} does that.
 */
public final class Derivation {
  private final Rule rule;
  private final List<Term<?>> terms;
  private final List<Derivation> premises;
  private final @Nullable Atom stated;

  private Derivation(
      Rule rule, List<Term<?>> terms, List<Derivation> premises, @Nullable Atom stated) {
    this.stated = stated;
    this.rule = rule;
    this.terms = terms;
    this.premises = premises;
  }

  /**
   * Applies a rule.
   *
   * @param terms a ground term for each of {@link Rule#variables}
   * @param premises a derivation for each premise that is a judgment; primitives and inequalities
   *     need none
   */
  public static Derivation of(Rule rule, List<? extends Term<?>> terms, List<Derivation> premises) {
    return new Derivation(rule, List.copyOf(terms), List.copyOf(premises), null);
  }

  /**
   * Returns this derivation with the conclusion to show for it. That is the rule's conclusion with
   * substitutions carried out, and with bound variables named as in the program.
   */
  public Derivation stating(Atom conclusion) {
    return new Derivation(rule, terms, premises, conclusion);
  }

  /** Returns the last rule applied. */
  public Rule rule() {
    return rule;
  }

  /** Returns the term that stands for each of the rule's variables. */
  public List<Term<?>> terms() {
    return terms;
  }

  /** Returns the derivations of the premises that are judgments, in order. */
  public List<Derivation> premises() {
    return premises;
  }

  /** Returns the atom that is derived. */
  public Atom conclusion() {
    return stated != null ? stated : rule.conclusion().substitute(rule.instance(terms));
  }

  @Override
  public String toString() {
    return rule.name() + ": " + conclusion();
  }
}

package mdt.core.rule.subtyping;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Judgments;
import mdt.core.rule.Mentions;
import mdt.core.term.Subterms;
import mdt.core.term.TermPatterns;

/** The judgment by which subsumption compares types, with its rules sorted by their shapes. */
public final class SubtypeRelation {
  /** What a rule of the order says. */
  public enum Shape {
    /** {@code T <: T}. */
    REFLEXIVE,
    /** {@code S <: U, U <: T ⊢ S <: T}. */
    TRANSITIVE,
    /** Any type is below one, or one below any, as in {@code S <: Top}. */
    EXTREME,
    /** Both sides have one constructor, as for functions. */
    CONGRUENCE,
    /** A constructor is below something else, as in {@code Bool <: Int}. */
    PROMOTION,
    /** A premise tells which types are related, as a bound in the context does. */
    ASSUMPTION
  }

  public final Judgment judgment;

  /** The position of the subtype. */
  public final int lower;

  /** The position of the supertype. */
  public final int upper;

  private final Map<Rule, Shape> shapes = new LinkedHashMap<>();

  SubtypeRelation(Judgment judgment, int lower, int upper, List<Rule> rules) {
    this.judgment = judgment;
    this.lower = lower;
    this.upper = upper;
    rules.stream()
        .filter(rule -> rule.judgment().equals(judgment))
        .forEach(rule -> shapes.put(rule, shapeOf(rule)));
  }

  /**
   * Returns the one position at which two atoms differ, if both have a metavariable of its own in
   * each; or else -1.
   */
  static int changed(Atom premise, Atom conclusion) {
    if (!premise.relation().equals(conclusion.relation()) || !Judgments.isGeneral(conclusion)) {
      return -1;
    }
    List<Term<?>> others = new ArrayList<>(premise.arguments());
    others.removeAll(conclusion.arguments());
    if (others.size() != 1 || !(others.get(0) instanceof Var)) {
      return -1;
    }
    int position = premise.arguments().indexOf(others.get(0));
    return with(premise, position, conclusion.argument(position)).equals(conclusion)
        ? position
        : -1;
  }

  public static Atom with(Atom atom, int position, Term<?> term) {
    List<Term<?>> terms = new ArrayList<>(atom.arguments());
    terms.set(position, term);
    return new Atom(atom.relation(), terms);
  }

  private Shape shapeOf(Rule rule) {
    Term<?> below = rule.conclusion().argument(lower);
    Term<?> above = rule.conclusion().argument(upper);
    List<Atom> premises = rule.premises();
    if (premises.isEmpty() && below instanceof Var && below.equals(above)) {
      return Shape.REFLEXIVE;
    }
    if (premises.size() == 2
        && (isChain(premises.get(0), premises.get(1), rule)
            || isChain(premises.get(1), premises.get(0), rule))) {
      return Shape.TRANSITIVE;
    }
    if (isFree(below, rule) || isFree(above, rule)) {
      return Shape.EXTREME;
    }
    if (!(below instanceof Node<?> node)) {
      return Shape.ASSUMPTION;
    }
    return node.constructor().built(above) ? Shape.CONGRUENCE : Shape.PROMOTION;
  }

  private boolean isChain(Atom first, Atom second, Rule rule) {
    return changed(first, rule.conclusion()) == upper
        && changed(second, rule.conclusion()) == lower
        && first.argument(upper).equals(second.argument(lower));
  }

  private static boolean isFree(Term<?> side, Rule rule) {
    return side instanceof Var && TermPatterns.occurrences(side, Mentions.atoms(rule)) == 1;
  }

  /** Returns the shape of one of its rules. */
  public Shape shape(Rule rule) {
    return Objects.requireNonNull(shapes.get(rule));
  }

  /** Returns its rules of these shapes. */
  public List<Rule> rules(Shape... wanted) {
    List<Shape> chosen = List.of(wanted);
    return shapes.keySet().stream().filter(rule -> chosen.contains(shapes.get(rule))).toList();
  }

  /** Returns the rule of transitivity, if there is one. */
  public Optional<Rule> transitivity() {
    return rules(Shape.TRANSITIVE).stream().findFirst();
  }

  /** Returns the sort of the types. */
  public Sort<?> sort() {
    return judgment.positions().get(lower).sort();
  }

  /** Returns an atom of the order in the same context as another, but about these types. */
  public Atom between(Atom model, Term<?> below, Term<?> above) {
    return with(with(model, lower, below), upper, above);
  }

  /**
   * Tells whether a rule can be asked for a supertype: its premises do not compare one that is
   * still unknown.
   */
  public boolean namesASupertype(Rule rule) {
    Term<?> above = rule.conclusion().argument(upper);
    Set<Var<?>> known = new HashSet<>();
    with(rule.conclusion(), upper, rule.conclusion().argument(lower)).forEachVariable(known::add);
    for (Atom premise : rule.premises()) {
      if (!known.containsAll(premise.inputVariables())) {
        return false;
      }
      premise.forEachVariable(known::add);
    }
    return Subterms.of(above).filter(Var.class::isInstance).allMatch(known::contains);
  }

  /** Returns which premise of a rule of transitivity starts from the subtype. */
  public int firstLink(Rule chain) {
    return chain.premises().get(0).argument(lower).equals(chain.conclusion().argument(lower))
        ? 0
        : 1;
  }
}

package mdt.core.derive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.rule.subtyping.Subtyping;
import mdt.core.support.Interruption;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions in a language with subsumption. It finds a term's least type by the other
 * rules, and uses subsumption only where a premise asks for more. If the type may not be least, it
 * tries the term again with the type that is asked for.
 */
final class LeastTypes {
  /**
   * A question. A term of the program is told apart from its equals, whose bound names may differ.
   */
  private record Key(Relation relation, List<Term<?>> arguments, @Nullable Term<?> subject) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && subject == that.subject
          && relation.equals(that.relation)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return arguments.hashCode() * 31 + System.identityHashCode(subject);
    }
  }

  final Language language;
  final Scopes scopes;
  final TypeUnifier unifier;
  final Subtyping orders;
  final WeakTypes weak;
  final Monotonicity monotonicity;
  private final Solver solver;
  private final Session plain;
  private final Map<Key, Found> known = new HashMap<>();
  private final Map<SubtypeRelation, Subtypes> subtypes = new HashMap<>();
  private final Map<LookUp, ListIndex> indexes = new HashMap<>();
  private @Nullable TypingBudget budget;
  private int depth;

  LeastTypes(Solver solver) {
    this.solver = solver;
    this.language = solver.language;
    this.scopes = solver.scopes;
    this.orders = solver.orders;
    this.monotonicity = solver.monotonicity.get();
    this.unifier = new TypeUnifier(scopes);
    this.weak = new WeakTypes(solver, unifier);
    this.plain = solver.session();
  }

  Subtypes subtypes(SubtypeRelation order) {
    return subtypes.computeIfAbsent(order, unused -> new Subtypes(this, order));
  }

  boolean mayPromote(Term<?> type) {
    return orders.orders().stream().anyMatch(order -> subtypes(order).mayPromote(type));
  }

  /** Answers a query whose outputs are ground, or else are ignored. */
  Found answer(Atom query) {
    Found least = least(query);
    return query.outputs().stream().allMatch(Term::isGround) ? meeting(query, least) : least;
  }

  /** Finds the least outputs for an atom's inputs. */
  Found least(Atom atom) {
    SubtypeRelation order = orders.order(atom.relation());
    return order != null
        ? remembered(atom, atom.arguments(), () -> subtypes(order).derive(atom))
        : remembered(atom, atom.inputs(), () -> byRules(atom, /* checking= */ false));
  }

  /** Derives an atom as it stands, given what was found for its inputs. */
  Found meeting(Atom wanted, Found least) {
    Found.Tree tree = least.tree();
    if (wanted.outputs().isEmpty()) {
      return least;
    }
    if (tree == null) {
      Found checked = least.unsure() ? check(wanted) : least;
      return checked.holds() ? checked : least;
    }
    if (tree.conclusion().outputs().equals(wanted.outputs())) {
      return new Found(tree, null, Found.Doubt.NONE);
    }
    Subsumption subsumption = orders.subsumption(wanted.relation());
    if (subsumption == null) {
      return check(wanted);
    }
    Term<?> lower = tree.conclusion().argument(subsumption.type());
    Term<?> upper = wanted.argument(subsumption.type());
    Found related = least(subsumption.comparison(wanted, lower));
    if (related.holds()
        && unifier.unifyAll(subsumption.at(wanted, lower).outputs(), tree.conclusion().outputs())) {
      return joining(
          subsumption.rule(),
          wanted,
          subsumption.typing() == 0
              ? List.of(tree, related.derived())
              : List.of(related.derived(), tree));
    }
    Subtypes order = subtypes(subsumption.order());
    if (!least.unsure() || (least.doubt() == Found.Doubt.PARTS && order.areApart(lower, upper))) {
      return Found.failed(related.refusal(), related.unsure());
    }
    Found checked = check(wanted);
    return checked.holds()
        ? checked
        : Found.failed(related.refusal(), checked.unsure() || order.mayHaveSubtypes(upper));
  }

  private Found check(Atom wanted) {
    return remembered(wanted, wanted.arguments(), () -> byRules(wanted, /* checking= */ true));
  }

  /** Applies a rule to derivations of all its premises. */
  Found joining(Rule rule, Atom conclusion, List<Found.Tree> premises) {
    RuleInstance use = new RuleInstance(rule, conclusion.inputs(), unifier, scopes);
    boolean fits = use.matchAll(rule.conclusion().arguments(), conclusion.arguments());
    for (int i = 0; i < premises.size(); i++) {
      fits &=
          use.matchAll(
              rule.premises().get(i).arguments(), premises.get(i).conclusion().arguments());
    }
    return fits ? Found.of(conclusion, use, premises, Found.Doubt.NONE) : Found.NOTHING;
  }

  private Found remembered(Atom atom, List<Term<?>> given, Supplier<Found> search) {
    Interruption.check();
    if (++depth > Limits.DERIVATION_DEPTH) {
      throw new LimitExceeded(
          "derivation limit: more than "
              + Limits.DERIVATION_DEPTH
              + " rules deep, which may be a loop through the rules of "
              + atom.relation());
    }
    if (depth == 1) {
      budget = new TypingBudget(solver, atom, TypingBudget.Method.SUBTYPING);
    }
    Judgment judgment = (Judgment) atom.relation();
    int subject = language.indexedPosition(judgment);
    Key key =
        new Key(
            judgment,
            given,
            orders.order(judgment) == null && judgment.isInput(subject)
                ? atom.argument(subject)
                : null);
    Found found = known.putIfAbsent(key, Found.UNKNOWN);
    if (found == null) {
      found = search.get();
      known.put(key, found);
    }
    depth--;
    return found;
  }

  /**
   * Takes the first rule that gives an answer, or else the failure of the one that got furthest.
   */
  private Found byRules(Atom atom, boolean checking) {
    List<Rule> rules = unifier.candidates((Judgment) atom.relation(), atom.inputs(), language);
    List<RuleUse> uses = new ArrayList<>(1);
    for (Rule rule : rules) {
      if (orders.isStructural(rule)) {
        continue;
      }
      if (checking && rule.conclusion().outputs().stream().anyMatch(Term::hasCall)) {
        return Found.UNKNOWN;
      }
      Objects.requireNonNull(budget).spend(rule);
      RuleUse.start(this, rule, atom, checking).ifPresent(uses::add);
    }
    Found found = first(uses);
    if (found.holds()
        && !weak.isEmpty()
        && !weak.admit(atom.relation(), atom.inputs(), found.derived().conclusion().outputs())) {
      return Found.UNKNOWN;
    }
    return found.holds() && uses.size() > 1 && !checking && !atom.outputs().isEmpty()
        ? new Found(found.tree(), null, Found.Doubt.WHOLE)
        : found;
  }

  static Found first(Iterable<RuleUse> uses) {
    Found.Refusal furthest = null;
    boolean unsure = false;
    for (RuleUse use : uses) {
      Found found = use.run();
      if (found.holds()) {
        return found;
      }
      unsure |= found.unsure();
      Found.Refusal refusal = found.refusal();
      if (furthest == null || (refusal != null && refusal.index() > furthest.index())) {
        furthest = refusal;
      }
    }
    return Found.failed(furthest, unsure);
  }

  /** Returns what the compiled rules give for an atom's inputs, unless they cannot run it. */
  @Nullable List<List<Term<?>>> compiled(Atom atom) {
    if (solver.takesSubtyping(atom.relation()) || solver.takesUnification(atom.relation())) {
      return null;
    }
    List<Term<?>> inputs = atom.inputs();
    LookUp shape = solver.procedure(atom).lookUp();
    if (shape != null && shape.canAnswer(inputs)) {
      return shape
          .answer(inputs, indexes)
          .map(outputs -> outputs.stream().<Term<?>>map(unifier::resolve).toList())
          .stream()
          .toList();
    }
    return inputs.stream().allMatch(Term::isGround) ? plain.outputs(atom) : null;
  }
}

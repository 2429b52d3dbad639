package mdt.core.engine.subtype;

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
import mdt.core.engine.infer.Inference;
import mdt.core.engine.infer.RuleInstance;
import mdt.core.engine.infer.TypeUnifier;
import mdt.core.engine.infer.WeakTypes;
import mdt.core.engine.machine.LookUps;
import mdt.core.engine.machine.Machine;
import mdt.core.engine.machine.Procedures;
import mdt.core.engine.machine.Queries;
import mdt.core.engine.machine.TypingBudget;
import mdt.core.engine.shape.LookUp;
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
  final Procedures procedures;
  private final List<Atom> weakTypings;
  private final Queries machine;
  private final Map<Key, TypingResult> known = new HashMap<>();
  private final Map<SubtypeRelation, SubtypeChecker> subtypes = new HashMap<>();
  private final LookUps lookUps;
  private @Nullable TypingBudget budget;
  private int depth;

  LeastTypes(Procedures procedures, List<Atom> weakTypings) {
    this.procedures = procedures;
    this.weakTypings = weakTypings;
    this.language = procedures.language;
    this.scopes = language.scopes();
    this.orders = language.subtyping();
    this.monotonicity = language.derived(Monotonicity.class, Monotonicity::new);
    this.unifier = new TypeUnifier(scopes);
    this.weak = new WeakTypes(language, weakTypings, unifier);
    this.machine = new Queries(Machine.forQueries(procedures));
    this.lookUps = new LookUps(scopes);
  }

  SubtypeChecker subtypes(SubtypeRelation order) {
    return subtypes.computeIfAbsent(order, unused -> new SubtypeChecker(this, order));
  }

  boolean mayPromote(Term<?> type) {
    return orders.orders().stream().anyMatch(order -> subtypes(order).mayPromote(type));
  }

  /** Answers a query whose outputs are ground, or else are ignored. */
  TypingResult answer(Atom query) {
    TypingResult least = least(query);
    return query.outputs().stream().allMatch(Term::isGround) ? meeting(query, least) : least;
  }

  /** Finds the least outputs for an atom's inputs. */
  TypingResult least(Atom atom) {
    SubtypeRelation order = orders.order(atom.relation());
    return order != null
        ? remembered(atom, atom.arguments(), () -> subtypes(order).derive(atom))
        : remembered(atom, atom.inputs(), () -> byRules(atom, /* checking= */ false));
  }

  /** Derives an atom as it stands, given what was found for its inputs. */
  TypingResult meeting(Atom wanted, TypingResult least) {
    TypingResult.Tree tree = least.tree();
    if (wanted.outputs().isEmpty()) {
      return least;
    }
    if (tree == null) {
      TypingResult checked = least.unsure() ? check(wanted) : least;
      return checked.holds() ? checked : least;
    }
    if (tree.conclusion().outputs().equals(wanted.outputs())) {
      return new TypingResult(tree, null, TypingResult.Doubt.NONE);
    }
    Subsumption subsumption = orders.subsumption(wanted.relation());
    if (subsumption == null) {
      return check(wanted);
    }
    Term<?> lower = tree.conclusion().argument(subsumption.type());
    Term<?> upper = wanted.argument(subsumption.type());
    TypingResult related = least(subsumption.comparison(wanted, lower));
    if (related.holds()
        && unifier.unifyAll(subsumption.at(wanted, lower).outputs(), tree.conclusion().outputs())) {
      return joining(
          subsumption.rule(),
          wanted,
          subsumption.typing() == 0
              ? List.of(tree, related.derived())
              : List.of(related.derived(), tree));
    }
    SubtypeChecker order = subtypes(subsumption.order());
    if (!least.unsure()
        || (least.doubt() == TypingResult.Doubt.PARTS && order.areApart(lower, upper))) {
      return TypingResult.failed(related.refusal(), related.unsure());
    }
    TypingResult checked = check(wanted);
    return checked.holds()
        ? checked
        : TypingResult.failed(related.refusal(), checked.unsure() || order.mayHaveSubtypes(upper));
  }

  private TypingResult check(Atom wanted) {
    return remembered(wanted, wanted.arguments(), () -> byRules(wanted, /* checking= */ true));
  }

  /** Applies a rule to derivations of all its premises. */
  TypingResult joining(Rule rule, Atom conclusion, List<TypingResult.Tree> premises) {
    RuleInstance use = new RuleInstance(rule, conclusion.inputs(), unifier, scopes);
    boolean fits = use.matchAll(rule.conclusion().arguments(), conclusion.arguments());
    for (int i = 0; i < premises.size(); i++) {
      fits &=
          use.matchAll(
              rule.premises().get(i).arguments(), premises.get(i).conclusion().arguments());
    }
    return fits
        ? TypingResult.of(conclusion, use, premises, TypingResult.Doubt.NONE)
        : TypingResult.NOTHING;
  }

  private TypingResult remembered(Atom atom, List<Term<?>> given, Supplier<TypingResult> search) {
    Interruption.check();
    if (++depth > Limits.DERIVATION_DEPTH) {
      throw new LimitExceeded(
          "derivation limit: more than "
              + Limits.DERIVATION_DEPTH
              + " rules deep, which may be a loop through the rules of "
              + atom.relation());
    }
    if (depth == 1) {
      budget = new TypingBudget(language, atom, TypingBudget.Method.SUBTYPING);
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
    TypingResult found = known.putIfAbsent(key, TypingResult.UNKNOWN);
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
  private TypingResult byRules(Atom atom, boolean checking) {
    List<Rule> rules = unifier.candidates((Judgment) atom.relation(), atom.inputs(), language);
    List<RuleApplication> uses = new ArrayList<>(1);
    for (Rule rule : rules) {
      if (orders.isStructural(rule)) {
        continue;
      }
      if (checking && rule.conclusion().outputs().stream().anyMatch(Term::hasCall)) {
        return TypingResult.UNKNOWN;
      }
      Objects.requireNonNull(budget).spend(rule);
      RuleApplication.start(this, rule, atom, checking).ifPresent(uses::add);
    }
    TypingResult found = first(uses);
    if (found.holds()
        && !weak.isEmpty()
        && !weak.admit(atom.relation(), atom.inputs(), found.derived().conclusion().outputs())) {
      return TypingResult.UNKNOWN;
    }
    return found.holds() && uses.size() > 1 && !checking && !atom.outputs().isEmpty()
        ? new TypingResult(found.tree(), null, TypingResult.Doubt.WHOLE)
        : found;
  }

  static TypingResult first(Iterable<RuleApplication> uses) {
    TypingResult.Refusal furthest = null;
    boolean unsure = false;
    for (RuleApplication use : uses) {
      TypingResult found = use.run();
      if (found.holds()) {
        return found;
      }
      unsure |= found.unsure();
      TypingResult.Refusal refusal = found.refusal();
      if (furthest == null || (refusal != null && refusal.index() > furthest.index())) {
        furthest = refusal;
      }
    }
    return TypingResult.failed(furthest, unsure);
  }

  /** Returns what the compiled rules give for an atom's inputs, unless they cannot run it. */
  @Nullable List<List<Term<?>>> compiled(Atom atom) {
    if (SubtypingSolver.isNeeded(language, atom.relation())
        || Inference.isNeeded(language, weakTypings, atom.relation())) {
      return null;
    }
    List<Term<?>> inputs = atom.inputs();
    LookUp shape = procedures.get(atom.relation()).lookUp();
    if (shape != null && shape.canAnswer(inputs)) {
      return lookUps
          .answer(shape, inputs)
          .map(outputs -> outputs.stream().<Term<?>>map(unifier::resolve).toList())
          .stream()
          .toList();
    }
    return inputs.stream().allMatch(Term::isGround) ? machine.outputs(atom) : null;
  }
}

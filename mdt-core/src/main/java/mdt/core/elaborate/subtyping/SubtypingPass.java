package mdt.core.elaborate.subtyping;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import mdt.api.define.Definition;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.notation.Template;
import mdt.api.proof.Clause;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.elaborate.TheoremTranslation;
import mdt.core.rule.Judgments;
import mdt.core.rule.Mentions;
import mdt.core.rule.TheoremBuilder;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.rule.subtyping.Subtyping;

/**
 * The parts of a language with the lemmas that invert subsumption and transitivity.
 *
 * <p>A judgment with such a rule gains a direct twin, which has its other rules. One lemma then
 * says that whatever holds does so directly, at a lower type.
 */
public final class SubtypingPass {
  private static final String DIRECT = ", directly";

  private final List<Part> parts;
  private final Subtyping orders;
  private final Map<Theorem, Theorem> restated = new HashMap<>();

  /** Elaborates parts whose entities and binders are written out. */
  public SubtypingPass(List<Part> given) {
    orders = new Subtyping(given);
    if (orders.isEmpty()) {
      parts = given;
      return;
    }
    List<Statement> statements =
        given.stream().flatMap(part -> part.statements().stream()).toList();
    statements.forEach(statement -> restate(statement.theorem()));
    // What any feature states as more than a lemma is claimed as it stands.
    statements.stream()
        .filter(statement -> statement.kind() != Statement.Kind.LEMMA)
        .forEach(statement -> restated.remove(statement.theorem()));
    List<Part> draft =
        new ArrayList<>(
            Lists.transform(given, part -> part.translated(new TheoremTranslation(this::theorem))));
    for (SubtypeRelation order : orders.orders()) {
      LemmaOrder around = new LemmaOrder(draft, orders, order);
      if (!around.later.isEmpty()) {
        generate(draft, order, around);
      }
    }
    parts = List.copyOf(draft);
  }

  /** Returns the plain parts. They are those given if no rule is subsumption. */
  public List<Part> parts() {
    return parts;
  }

  /** Returns a theorem as the plain language states it. */
  public Theorem theorem(Theorem written) {
    return restated.isEmpty() ? written : restated.getOrDefault(written, written);
  }

  /** Tells whether a theorem is what a lemma was restated as. */
  public boolean isRestated(Theorem elaborated) {
    return restated.containsValue(elaborated);
  }

  /** Returns the name of the written rule of which this may be the direct twin. */
  public static String original(Rule rule) {
    return rule.name().endsWith(DIRECT)
        ? rule.name().substring(0, rule.name().length() - DIRECT.length())
        : rule.name();
  }

  /**
   * A lemma that says what the type of a term must be now says what its least type is. The two
   * agree when the order is equality.
   */
  private void restate(Theorem lemma) {
    Map<Atom, TheoremBuilder.Claim> claims = new LinkedHashMap<>();
    for (Clause clause : lemma.clauses()) {
      claims.put(clause.subject(), new TheoremBuilder.Claim(clause.hypotheses(), least(clause)));
    }
    TheoremBuilder.theorem(lemma.name(), claims)
        .filter(other -> !other.equals(lemma))
        .ifPresent(other -> restated.put(lemma, other));
  }

  private Formula least(Clause clause) {
    if (!(clause.conclusion() instanceof Atom equation
        && equation.relation() == Comparison.EQUAL)) {
      return clause.conclusion();
    }
    List<Formula> claims = new ArrayList<>();
    for (Atom typed : Mentions.assumptions(clause)) {
      Subsumption subsumption = orders.subsumption(typed.relation());
      int side =
          subsumption == null
              ? -1
              : equation.arguments().indexOf(typed.argument(subsumption.type()));
      if (subsumption != null && side >= 0) {
        Term<?> least = equation.argument(1 - side);
        claims.add(Formula.and(subsumption.at(typed, least), subsumption.comparison(typed, least)));
      }
    }
    return claims.size() == 1 ? claims.get(0) : equation;
  }

  private void generate(List<Part> draft, SubtypeRelation order, LemmaOrder around) {
    Atom general = Judgments.general(order.judgment);
    Var<?> type = order.sort().variable("T");
    Atom anyType = new Atom(Judgment.isA(order.sort()), List.of(type));
    List<Theorem> laws = new ArrayList<>();
    if (order.rules(SubtypeRelation.Shape.REFLEXIVE).isEmpty()) {
      laws.add(
          Theorem.theorem(Subtyping.reflexivity(order.judgment))
              .on(anyType)
              .conclude(order.between(general, type, type)));
    }
    if (order.transitivity().isEmpty()) {
      laws.add(
          Theorem.theorem(Subtyping.transitivity(order.judgment))
              .on(anyType)
              .given(
                  SubtypeRelation.with(general, order.upper, type),
                  SubtypeRelation.with(general, order.lower, type))
              .conclude(general));
    }
    Script helped = Script.using(around.earlier.toArray(new Theorem[0]));
    Theorem[] users = around.later.toArray(new Theorem[0]);
    laws.forEach(
        law -> derive(draft, order.judgment, feature -> feature.lemma(law, helped, users)));
    if (order.transitivity().isPresent()) {
      twin(draft, order.judgment, order.judgment, rule -> widened(rule, order));
      Theorem lemma =
          Theorem.theorem(Subtyping.inversion(order.judgment))
              .on(general)
              .conclude(direct(general));
      derive(draft, order.judgment, feature -> feature.lemma(lemma, helped, users));
    }
    for (Subsumption subsumption : orders.subsumptions()) {
      if (subsumption.order().judgment.equals(order.judgment)) {
        Atom typed = subsumption.rule().conclusion();
        Var<?> lower =
            (Var<?>)
                subsumption
                    .rule()
                    .premises()
                    .get(subsumption.typing())
                    .argument(subsumption.type());
        Theorem lemma =
            Theorem.theorem(Subtyping.inversion(typed.relation()))
                .on(typed)
                .conclude(
                    Formula.exists(
                        lower,
                        Formula.and(
                            direct(subsumption.at(typed, lower)),
                            subsumption.comparison(typed, lower))));
        twin(draft, subsumption.rule().judgment(), order.judgment, Mentions::atoms);
        derive(
            draft,
            order.judgment,
            feature -> feature.lemma(lemma, Script.using(laws.toArray(new Theorem[0])), users));
      }
    }
  }

  /**
   * A rule that leaves its constructor may be followed by others, and an assumption may also follow
   * them. Its twin takes those in.
   */
  private static List<Atom> widened(Rule rule, SubtypeRelation order) {
    List<Atom> atoms = new ArrayList<>(rule.premises());
    Atom conclusion = rule.conclusion();
    Term<?> below = conclusion.argument(order.lower);
    Term<?> above = conclusion.argument(order.upper);
    SubtypeRelation.Shape shape = order.shape(rule);
    if (shape == SubtypeRelation.Shape.ASSUMPTION) {
      Var<?> lower = order.sort().variable("the subtype");
      atoms.add(order.between(conclusion, lower, below));
      below = lower;
    }
    if (shape == SubtypeRelation.Shape.ASSUMPTION || shape == SubtypeRelation.Shape.PROMOTION) {
      Var<?> higher = order.sort().variable("the supertype");
      atoms.add(order.between(conclusion, above, higher));
      above = higher;
    }
    atoms.add(order.between(conclusion, below, above));
    return atoms;
  }

  /**
   * Declares a judgment's twin, given the premises and the conclusion that each rule is to have.
   */
  private void twin(
      List<Part> draft, Judgment judgment, Judgment source, Function<Rule, List<Atom>> atoms) {
    List<Rule> rules =
        draft.stream()
            .flatMap(part -> part.rules().stream())
            .filter(rule -> rule.judgment().equals(judgment) && !orders.isStructural(rule))
            .toList();
    List<Template.Piece> pieces =
        new ArrayList<>(
            Objects.requireNonNull(draft.get(home(draft, judgment)).judgments().get(judgment))
                .pieces());
    pieces.add(new Template.Token("directly", true));
    derive(
        draft,
        source,
        feature -> {
          feature.judgment(Subtyping.direct(judgment), Template.of(pieces));
          for (Rule rule : rules) {
            List<Atom> all = atoms.apply(rule);
            feature.rules(
                Rule.rule(rule.name() + DIRECT)
                    .given(all.subList(0, all.size() - 1).toArray(new Atom[0]))
                    .conclude(direct(Iterables.getLast(all))));
          }
        });
  }

  private static Atom direct(Atom atom) {
    return new Atom(Subtyping.direct((Judgment) atom.relation()), atom.arguments());
  }

  private static int home(List<Part> draft, Judgment judgment) {
    return Iterables.indexOf(draft, part -> part.judgments().containsKey(judgment));
  }

  private static void derive(List<Part> draft, Judgment source, Consumer<Definition> declarations) {
    int home = home(draft, source);
    draft.set(home, draft.get(home).deriving(source, declarations));
  }
}

package mdt.core.prove;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.rule.Connectives;
import mdt.core.rule.Roles;

/**
 * Finds out which helper judgments are functions, and which are total. A helper judgment is any
 * with an output, other than those that type and run programs: the look-up of a field, for example.
 */
final class HelperLemmas {
  private static final int STEPS = 100_000;
  private static final int MOST_MUTUAL = 4;

  private final Language language;
  private final Set<Relation> main;
  private final Map<Theorem, UncheckedProof> found = new LinkedHashMap<>();

  private HelperLemmas(Language language) {
    this.language = language;
    this.main = Roles.typingAndSteps(language.programs());
  }

  /** Returns the statements that the automation could prove, each after those that it uses. */
  static Map<Theorem, UncheckedProof> of(Language language) {
    HelperLemmas helpers = new HelperLemmas(language);
    Set<Judgment> done = new HashSet<>();
    for (Judgment judgment : language.judgments()) {
      // The foundation's look-ups are helpers too. Its judgments that rest on typing or steps are
      // not.
      if (isOwn(language, judgment)
          ? !helpers.main.contains(judgment)
          : helpers.main.stream().noneMatch(one -> language.leadsTo(judgment, one))) {
        helpers.visit(judgment, done);
      }
    }
    return helpers.found;
  }

  /** Tells whether a judgment is a feature's or a shared fragment's, and not the foundation's. */
  static boolean isOwn(Language language, Judgment judgment) {
    return !judgment.isLifted()
        && !Roles.isFoundation(language.owner(judgment), language.features());
  }

  static boolean isOwn(Language language, Atom atom) {
    return atom.relation() instanceof Judgment judgment && isOwn(language, judgment);
  }

  /** Returns the first judgment that one of these statements calls a function, or total. */
  static Judgment about(Theorem found) {
    Clause first = found.clauses().get(0);
    return first.judgment().isLifted()
        ? (Judgment) first.conclusion().atoms().get(0).relation()
        : first.judgment();
  }

  static boolean isRecursive(Language language, Rule rule) {
    return rule.premises().stream()
        .anyMatch(premise -> language.leadsTo(premise.relation(), rule.judgment()));
  }

  private void visit(Judgment judgment, Set<Judgment> done) {
    if (!hasOutputs(judgment) || done.contains(judgment)) {
      return;
    }
    List<Judgment> below =
        language.judgments().stream()
            .filter(other -> hasOutputs(other) && language.leadsTo(judgment, other))
            .toList();
    List<Judgment> mutual =
        below.stream().filter(other -> language.leadsTo(other, judgment)).toList();
    done.addAll(mutual);
    below.forEach(other -> visit(other, done));
    sketch(function(mutual));
    List<List<Integer>> choices = mutual.stream().map(this::inductivePositions).toList();
    if (mutual.stream().noneMatch(main::contains) && mutual.size() <= MOST_MUTUAL) {
      for (List<Integer> positions : Lists.cartesianProduct(choices)) {
        if (sketch(total(mutual, positions))) {
          break;
        }
      }
    }
  }

  private static boolean hasOutputs(Judgment judgment) {
    return !judgment.positions().stream().allMatch(Position::input);
  }

  private boolean sketch(Theorem theorem) {
    Optional<UncheckedProof> sketch =
        UncheckedProof.of(language, theorem, List.copyOf(found.keySet()), new StepBudget(STEPS));
    sketch.ifPresent(proofs -> found.put(theorem, proofs));
    return sketch.isPresent();
  }

  private Theorem function(List<Judgment> mutual) {
    Function<Atom, Theorem.Builder> on =
        Theorem.theorem(name(mutual, "is a function", "are functions"))::on;
    Theorem theorem = null;
    for (Judgment judgment : mutual) {
      Atom first = general(judgment, "");
      Atom second = first.withOutputs(general(judgment, "'").outputs());
      List<Formula> same =
          Streams.zip(
                  first.outputs().stream(),
                  second.outputs().stream(),
                  (a, b) -> (Formula) new Atom(Comparison.EQUAL, List.of(a, b)))
              .toList();
      theorem = on.apply(first).given(second).conclude(Connectives.all(same));
      on = theorem::on;
    }
    return Objects.requireNonNull(theorem);
  }

  /**
   * States that some judgments are total, by induction on the given input of each. The proof may
   * also split on the other inputs that their rules take apart.
   */
  private Theorem total(List<Judgment> mutual, List<Integer> positions) {
    Map<Atom, List<Formula>> claims = new LinkedHashMap<>();
    Map<Atom, Set<Atom>> splittable = new HashMap<>();
    for (int i = 0; i < mutual.size(); i++) {
      Atom general = general(mutual.get(i), "");
      Term<?> principal = general.argument(positions.get(i));
      Var<?> subject = principal.sort().variable("t");
      Atom atom = general.substitute(variable -> variable.equals(principal) ? subject : variable);
      Formula claim = Connectives.exists(atom.outputVariables(), atom);
      claims.computeIfAbsent(isOne(subject), unused -> new ArrayList<>()).add(claim);
      Set<Atom> others =
          splittable.computeIfAbsent(isOne(subject), unused -> new LinkedHashSet<>());
      inductivePositions(mutual.get(i)).stream()
          .map(atom::argument)
          .filter(other -> !other.equals(subject))
          .forEach(other -> others.add(isOne(other)));
    }
    Function<Atom, Theorem.Builder> on = Theorem.theorem(name(mutual, "is total", "are total"))::on;
    Theorem theorem = null;
    for (Map.Entry<Atom, List<Formula>> clause : claims.entrySet()) {
      theorem =
          on.apply(clause.getKey())
              .given(splittable.getOrDefault(clause.getKey(), Set.of()).toArray(new Atom[0]))
              .conclude(Connectives.all(clause.getValue()));
      on = theorem::on;
    }
    return Objects.requireNonNull(theorem);
  }

  private List<Integer> inductivePositions(Judgment judgment) {
    return IntStream.range(0, judgment.positions().size())
        .filter(
            i ->
                judgment.isInput(i)
                    && language.rules(judgment).stream()
                        .anyMatch(rule -> rule.conclusion().argument(i) instanceof Node)
                    && language
                        .judgments()
                        .contains(Judgment.isA(judgment.positions().get(i).sort())))
        .boxed()
        .toList();
  }

  private static Atom isOne(Term<?> term) {
    return new Atom(Judgment.isA(term.sort()), List.of(term));
  }

  private static Atom general(Judgment judgment, String mark) {
    return new Atom(
        judgment,
        IntStream.range(0, judgment.positions().size())
            .<Term<?>>mapToObj(
                i -> judgment.positions().get(i).sort().variable("t" + (i + 1) + mark))
            .toList());
  }

  private String name(List<Judgment> judgments, String ofOne, String ofSeveral) {
    return unusedName(
        language,
        Joiner.on(" and ").join(judgments) + " " + (judgments.size() == 1 ? ofOne : ofSeveral));
  }

  static String unusedName(Language language, String wish) {
    return language.obligations().stream().anyMatch(one -> one.theorem().name().equals(wish))
        ? unusedName(language, wish + "'")
        : wish;
  }
}

package mdt.core.run.result;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Session;
import mdt.core.derive.Solver;
import mdt.core.support.Interruption;
import mdt.core.term.TermMatcher;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a result has a type. It works from the type downwards, so that data takes time in
 * proportion to its size and no stack; the rest it leaves to the rules engine. In what the algebra
 * gives, a metavariable stands for a function, which may have any type that functions have.
 */
public final class ResultTyping {
  // Until then no goal is remembered, since most results share nothing.
  private static final int GOALS_BEFORE_SHARING = 1 << 22;

  /** Stands for an argument that the premises so far do not determine. */
  private static final Term<?> UNKNOWN = Sort.NAME.variable("?");

  private record Goal(Relation relation, List<Term<?>> arguments) {}

  /** A rule's variables as far as they are known, and its premises that are still to be checked. */
  private final class Way extends TermMatcher {
    final Rule rule;
    final List<Goal> pending = new ArrayList<>(2);

    Way(Rule rule) {
      this.rule = rule;
    }

    Way(Way other) {
      super(other);
      rule = other.rule;
      pending.addAll(other.pending);
    }

    @Override
    protected boolean bind(Var<?> metavariable, Term<?> term) {
      return UNKNOWN.equals(term) || super.bind(metavariable, term);
    }

    @Override
    protected boolean matchResidual(Term<?> pattern, Term<?> term) {
      Term<?> instance = instances(List.of(pattern), this).get(0);
      return UNKNOWN.equals(term)
          || instance.equals(term)
          || (pattern.isCall() && UNKNOWN.equals(instance));
    }
  }

  private final Language language;
  private final Programs programs;
  private final Atom typing;
  private final int subject;
  private final Session session;
  private final Scopes scopes;
  private final Map<Goal, List<List<Term<?>>>> answered = new HashMap<>();
  private @Nullable FunctionTypes functionTypes;

  private ResultTyping(Language language, Programs programs, Session session) {
    this.language = language;
    this.programs = programs;
    this.typing = programs.typing();
    this.subject = typing.arguments().indexOf(programs.program());
    this.session = session;
    this.scopes = language.scopes();
  }

  /** Tells whether a result may have what the language promises, given the program's type. */
  public static boolean has(
      Language language, Programs programs, Solver solver, Term<?> result, Term<?> type) {
    if (!result.sort().equals(programs.program().sort())) {
      return false;
    }
    if (holds(language, programs, solver, result, type)) {
      return true;
    }
    Optional<Term<?>> open = StoreLocations.hide(language, result);
    if (open.isPresent() && holds(language, programs, solver, open.get(), type)) {
      return true;
    }
    return switch (TypeGuarantee.of(language, programs)) {
      case SAME_TYPE -> false;
      case SOME_TYPE ->
          !open.orElse(result).isGround() || !solver.session().refutes(programs.typing(result));
      case NONE -> true;
    };
  }

  private static boolean holds(
      Language language, Programs programs, Solver solver, Term<?> result, Term<?> type) {
    Atom claim =
        programs
            .typing()
            .substitute(variable -> variable.equals(programs.program()) ? result : type);
    // Neither algorithm can tell what a metavariable in the result stands for.
    if (solver.takesSubtyping(claim.relation())) {
      return !result.isGround() || !type.isGround() || !solver.session().refutes(claim);
    }
    if (!language.isModed(claim.relation())) {
      return !result.isGround() || !solver.session().refutes(claim);
    }
    return new ResultTyping(language, programs, solver.session())
        .holds(List.of(new Goal(claim.relation(), claim.arguments())));
  }

  private boolean holds(List<Goal> goals) {
    Deque<Goal> pending = new ArrayDeque<>(goals);
    Set<Goal> seen = new HashSet<>();
    for (long taken = 0; !pending.isEmpty(); taken++) {
      Interruption.check();
      Goal goal = pending.pop();
      if ((taken < GOALS_BEFORE_SHARING || seen.add(goal)) && !takeUp(goal, pending)) {
        return false;
      }
    }
    return true;
  }

  private boolean takeUp(Goal goal, Deque<Goal> pending) {
    if (isAboutAFunction(goal)) {
      return !goal.relation().equals(typing.relation()) || functionTypes().fit(goal.arguments());
    }
    boolean ground = hasGroundInputs(goal);
    List<Way> ways = !ground || typesAProgram(goal) ? ways(goal) : List.of();
    if (ways.size() == 1) {
      Lists.reverse(ways.get(0).pending).forEach(pending::push);
      return true;
    }
    return ground
        ? answers(goal).contains(goal.arguments())
        : ways.stream().anyMatch(way -> holds(way.pending));
  }

  private List<Way> ways(Goal goal) {
    Judgment judgment = (Judgment) goal.relation();
    Term<?> telling = goal.arguments().get(language.indexedPosition(judgment));
    List<Way> ways = new ArrayList<>(1);
    for (Rule rule :
        language.candidates(
            judgment, telling instanceof Node<?> node ? node.constructor() : null)) {
      Way way = new Way(rule);
      if (way.matchAll(rule.conclusion().arguments(), goal.arguments())) {
        follow(way, 0, ways);
      }
    }
    return ways;
  }

  /** Runs only those premises whose outputs are needed, and leaves the others pending. */
  private void follow(Way way, int from, List<Way> finished) {
    List<Atom> premises = way.rule.premises();
    for (int i = from; i < premises.size(); i++) {
      Atom premise = premises.get(i);
      Goal goal = new Goal(premise.relation(), instances(premise.arguments(), way));
      if (premise.relation() instanceof Judgment && !goal.arguments().contains(UNKNOWN)) {
        way.pending.add(goal);
        continue;
      }
      for (List<Term<?>> answer : answers(goal)) {
        Way further = new Way(way);
        if (further.matchAll(premise.arguments(), answer)) {
          follow(further, i + 1, finished);
        }
      }
      return;
    }
    finished.add(way);
  }

  private List<List<Term<?>>> answers(Goal goal) {
    if (hasGroundInputs(goal)) {
      return groundAnswers(goal);
    }
    if (!(goal.relation() instanceof Judgment) || isAboutAFunction(goal)) {
      return List.of(goal.arguments());
    }
    List<List<Term<?>>> answers = answered.get(goal);
    if (answers == null) {
      answers =
          ways(goal).stream()
              .filter(way -> holds(way.pending))
              .map(way -> instances(way.rule.conclusion().arguments(), way))
              .toList();
      answered.put(goal, answers);
    }
    return answers;
  }

  private List<List<Term<?>>> groundAnswers(Goal goal) {
    List<Term<?>> arguments = new ArrayList<>(goal.arguments());
    if (goal.relation() instanceof Primitive primitive) {
      arguments.remove(arguments.size() - 1);
      arguments.add(FeatureFault.call(primitive, arguments, null, language));
      return List.of(arguments);
    }
    if (!(goal.relation() instanceof Judgment judgment)) {
      return arguments.get(0).equals(arguments.get(1)) ? List.of() : List.of(arguments);
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (!judgment.isInput(i)) {
        arguments.set(i, judgment.positions().get(i).sort().variable("output"));
      }
    }
    return Lists.transform(session.answers(new Atom(judgment, arguments)), Atom::arguments);
  }

  private List<Term<?>> instances(List<Term<?>> patterns, Way way) {
    List<Term<?>> terms = new ArrayList<>(patterns.size());
    for (Term<?> pattern : patterns) {
      if (pattern instanceof Node<?> node && (!node.isGround() || node.hasCall())) {
        List<Term<?>> parts = instances(node.arguments(), way);
        terms.add(
            parts.contains(UNKNOWN)
                ? UNKNOWN
                : Substitution.evaluate(scopes, node.constructor().apply(parts)));
      } else if (pattern instanceof Var<?> metavariable) {
        terms.add(way.isBound(metavariable) ? way.valueOf(metavariable) : UNKNOWN);
      } else {
        terms.add(pattern);
      }
    }
    return terms;
  }

  private boolean typesAProgram(Goal goal) {
    boolean closed = goal.relation().equals(typing.relation());
    for (int i = 0; closed && i < typing.arguments().size(); i++) {
      closed =
          i == subject
              || !goal.relation().isInput(i)
              || goal.arguments().get(i).equals(typing.argument(i));
    }
    return closed;
  }

  private static boolean hasGroundInputs(Goal goal) {
    return !anyInput(goal, input -> !input.isGround());
  }

  private static boolean isAboutAFunction(Goal goal) {
    return anyInput(goal, Var.class::isInstance);
  }

  private static boolean anyInput(Goal goal, Predicate<Term<?>> test) {
    for (int i = 0; i < goal.arguments().size(); i++) {
      if (goal.relation().isInput(i) && test.test(goal.arguments().get(i))) {
        return true;
      }
    }
    return false;
  }

  private FunctionTypes functionTypes() {
    if (functionTypes == null) {
      functionTypes = new FunctionTypes(language, programs);
    }
    return functionTypes;
  }
}

package mdt.core.prove;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.internal.scope.Scopes;
import mdt.core.internal.terms.Subterms;
import mdt.core.kernel.Proof;
import org.jspecify.annotations.Nullable;

/**
 * Goal-directed search that never splits cases. Where it is held up it notes what would help: a
 * result that a lemma says exists, a disjunction to split, or a variable whose form it needs.
 */
final class Backward {
  private static final int DEPTH = 10;
  private static final int HYPOTHESIS_DEPTH = 2;
  private static final int MOST_LEADS = 100;

  final List<Lead> leads = new ArrayList<>();
  final Set<Goal.Known> wantedSplits = new LinkedHashSet<>();
  final Set<Var<?>> obstacles = new LinkedHashSet<>();
  final Set<String> rulesTried = new LinkedHashSet<>();

  /** If set, collects the judgments that were sought, with all their inputs known. */
  @Nullable Set<Atom> sought;

  private final Attempt attempt;
  private final Goal goal;
  private final Rewriter rewriter;
  private final Unknowns unknowns;
  private final boolean hasEntities;

  /**
   * The depth to which each atom was sought in vain. Every use of a clause asks for the same
   * invariants again.
   */
  private final Map<Atom, Integer> failed = new HashMap<>();

  private @Nullable Proof found;

  /** The clauses in use on the way to a subgoal, to stop one from restating its own goal. */
  record Path(Usable source, Atom atom, @Nullable Path outer) {}

  Backward(Attempt attempt, Goal goal) {
    this.attempt = attempt;
    this.goal = goal;
    this.rewriter = new Rewriter(attempt, goal);
    this.unknowns = new Unknowns(rewriter::normal);
    this.hasEntities = !attempt.language.entities().isEmpty();
  }

  @Nullable Proof prove() {
    solve(goal.target, depth(), null, this::finish);
    return found;
  }

  /** Proves the target from the facts alone. */
  @Nullable Proof assumption() {
    solve(goal.target, 0, null, this::finish);
    return found;
  }

  /** Proves the target, with this rule as the last step of one of its atoms. */
  @Nullable Proof proveBy(Rule rule) {
    solve(goal.target, depth(), null, rule, this::finish);
    return found;
  }

  private int depth() {
    return DEPTH + 2 * (attempt.effort - 1);
  }

  private boolean finish(Proof proof) {
    found = Grounding.of(proof, attempt.language, goal, unknowns).orElse(null);
    return found != null;
  }

  /** Adds to the leads what a clause concludes from the facts. */
  void forward(Usable source) {
    int mark = unknowns.mark();
    Function<Var<?>, Term<?>> fresh = unknowns.fresh();
    Atom subject = source.clause().subject().substitute(fresh);
    Formula conclusion = source.clause().conclusion().substitute(fresh);
    for (Goal.Known fact :
        source.isLemma() ? goal.facts : List.of(goal.facts.get(source.premise()))) {
      if (source.isLemma()
          ? fact.formula() instanceof Atom atom && unknowns.unify(subject, atom)
          : isPremise(subject, source)) {
        use(source, fresh, HYPOTHESIS_DEPTH, null, proof -> lead(conclusion, proof, source));
      }
      unknowns.undo(mark);
    }
  }

  /**
   * The kernel wants the induction hypothesis at the premise as it stands, not at what the laws
   * make of it.
   */
  private boolean isPremise(Atom subject, Usable source) {
    Atom premise = (Atom) goal.facts.get(source.premise()).formula();
    return unknowns.unify(subject, premise)
        && (!attempt.hasFunctions()
            || attempt.functions.unfold(subject.substitute(unknowns::valueOf)).equals(premise));
  }

  /** Always fails, so that search goes on to the next lead. */
  private boolean lead(Formula formula, Proof proof, @Nullable Usable source) {
    Formula known = attempt.functions.unfold(formula.substitute(unknowns::valueOf));
    if (leads.size() < MOST_LEADS
        && !Unknowns.occurIn(known)
        && !goal.knows(known)
        && leads.stream().noneMatch(lead -> lead.formula().equals(known))) {
      Grounding.of(proof, attempt.language, goal, unknowns)
          .ifPresent(grounded -> leads.add(new Lead(known, grounded, source)));
    }
    return false;
  }

  private boolean solve(Formula target, int depth, @Nullable Path path, Predicate<Proof> then) {
    return solve(target, depth, path, null, then);
  }

  boolean solve(
      Formula target, int depth, @Nullable Path path, @Nullable Rule last, Predicate<Proof> then) {
    if (target instanceof Formula.And and) {
      return solveAll(
          and.parts(), List.of(), depth, path, parts -> then.test(new Proof.Both(parts)));
    }
    if (target instanceof Formula.Or or) {
      return IntStream.range(0, or.parts().size())
          .anyMatch(
              i ->
                  solve(
                      or.parts().get(i),
                      depth,
                      path,
                      last,
                      part -> then.test(new Proof.Either(i, part))));
    }
    if (target instanceof Formula.Exists exists) {
      Term<?> witness = unknowns.fresh().apply(exists.variable());
      return solve(
          exists.open(witness),
          depth,
          path,
          last,
          body -> then.test(new Proof.Witness(witness, body)));
    }
    Atom atom = ((Atom) target).substitute(unknowns::valueOf);
    Atom normal = rewriter.normal(atom);
    return solveNormal(normal, depth, path, last, converting(atom, normal, unknowns.mark(), then));
  }

  /**
   * Goes on with a proof of what is wanted, made from one of what is given once the equations since
   * a mark are solved.
   */
  private Predicate<Proof> converting(Atom wanted, Atom given, int mark, Predicate<Proof> then) {
    return !attempt.hasFunctions()
        ? then
        : proof -> {
          int before = unknowns.mark();
          Proof converted =
              unknowns.settle(mark)
                  ? rewriter.convert(
                      wanted.substitute(unknowns::valueOf),
                      given.substitute(unknowns::valueOf),
                      proof)
                  : null;
          return (converted != null && then.test(converted)) || undo(before);
        };
  }

  private boolean solveNormal(
      Atom atom, int depth, @Nullable Path path, @Nullable Rule last, Predicate<Proof> then) {
    attempt.step(goal);
    int mark = unknowns.mark();
    boolean solved;
    if (last != null) {
      solved = byRule(atom, last, depth, path, then);
    } else if (Unknowns.occurIn(atom)) {
      Set<Atom> answers = new HashSet<>();
      solved =
          solveAtom(
              atom,
              depth,
              path,
              proof -> answers.add(atom.substitute(unknowns::valueOf)) && then.test(proof));
    } else {
      // With nothing to choose, one proof is as good as another.
      List<Proof> first = new ArrayList<>();
      if (failed.getOrDefault(atom, -1) < depth
          && !solveAtom(atom, depth, path, first::add)
          && (hasEntities || attempt.hasFunctions() || !attempt.orders.isEmpty())) {
        failed.put(atom, depth);
      }
      solved = !first.isEmpty() && then.test(first.get(0));
    }
    return solved || undo(mark);
  }

  private boolean undo(int mark) {
    unknowns.undo(mark);
    return false;
  }

  private boolean solveAll(
      List<? extends Formula> targets,
      List<Proof> done,
      int depth,
      @Nullable Path path,
      Predicate<List<Proof>> then) {
    if (done.size() == targets.size()) {
      return then.test(done);
    }
    return solve(
        targets.get(done.size()),
        depth,
        path,
        proof ->
            solveAll(
                targets,
                ImmutableList.<Proof>builder().addAll(done).add(proof).build(),
                depth,
                path,
                then));
  }

  private boolean solveAtom(Atom atom, int depth, @Nullable Path path, Predicate<Proof> then) {
    int mark = unknowns.mark();
    for (Goal.Known fact : goal.facts) {
      if (fact.formula() instanceof Atom known && known.relation().equals(atom.relation())) {
        if (unknowns.unify(atom, known)
            && converting(atom, known, unknowns.mark(), then).test(new Proof.Fact(fact.name()))) {
          return true;
        }
        if (unknowns.obstacle != null
            && (atom.relation() instanceof Primitive
                ? unknowns.obstacle.sort().equals(Sort.TRUTH)
                : Helpers.isOwn(attempt.language, atom)
                    ? known.outputs().contains(unknowns.obstacle)
                    : isOfAnEntity(unknowns.obstacle, known))) {
          obstacles.add(unknowns.obstacle);
        }
        undo(mark);
      } else if (!fact.opened()
          && fact.formula() instanceof Formula.Or
          && mentions(fact.formula(), atom)) {
        wantedSplits.add(fact);
      }
    }
    if (sought != null
        && atom.relation() instanceof Judgment
        && atom.inputVariables().stream().noneMatch(Unknowns::isUnknown)) {
      sought.add(atom);
    }
    if (builtIn(atom, then)) {
      return true;
    }
    undo(mark);
    if (depth == 0) {
      return false;
    }
    for (Usable source : attempt.sources) {
      if (!source.isLemma() && bySource(atom, source, depth, path, then)) {
        return true;
      }
    }
    for (Rule rule :
        atom.relation() instanceof Judgment ? attempt.language.candidates(atom) : List.<Rule>of()) {
      if (!attempt.orders.isStructural(rule)
          && !guessesInput(atom, rule)
          && byRule(atom, rule, depth, path, then)) {
        return true;
      }
    }
    for (Usable source : attempt.sources) {
      if (source.isLemma() && bySource(atom, source, depth, path, then)) {
        return true;
      }
    }
    return !attempt.orders.isEmpty()
        && new Widening(attempt, this, unknowns, depth, path).solve(atom, then);
  }

  private static boolean isOfAnEntity(Var<?> variable, Atom fact) {
    return fact.entities().stream().anyMatch(entity -> fact.mention(entity).contains(variable));
  }

  private boolean mentions(Formula formula, Atom atom) {
    for (Atom part : formula.atoms()) {
      int mark = unknowns.mark();
      boolean fits =
          part.relation().equals(atom.relation())
              && unknowns.unify(atom, part.substitute(unknowns.fresh()));
      undo(mark);
      if (fits) {
        return true;
      }
    }
    return false;
  }

  private boolean builtIn(Atom atom, Predicate<Proof> then) {
    if (atom.relation() == Comparison.EQUAL) {
      return unknowns.unify(atom.argument(0), atom.argument(1))
          && converting(
                  atom,
                  new Atom(Comparison.EQUAL, List.of(atom.argument(0), atom.argument(0))),
                  unknowns.mark(),
                  then)
              .test(new Proof.Evident());
    }
    if (atom.relation() == Comparison.DIFFER) {
      return !atom.argument(0).equals(atom.argument(1))
          && differ(atom.argument(0), atom.argument(1), then);
    }
    if (atom.relation() instanceof Primitive primitive) {
      List<Term<?>> call = new ArrayList<>(atom.arguments());
      Var<?> result = primitive.sorts().get(call.size() - 1).variable("k");
      call.set(call.size() - 1, result);
      Atom anyResult = new Atom(primitive, call);
      return goal.facts.stream()
              .noneMatch(fact -> fact.formula() instanceof Atom known && mentions(anyResult, known))
          && lead(Formula.exists(result, anyResult), new Proof.Total(), null);
    }
    return ((Judgment) atom.relation()).isLifted() && then.test(new Proof.Evident());
  }

  private boolean differ(Term<?> left, Term<?> right, Predicate<Proof> then) {
    if (left instanceof Literal && right instanceof Literal) {
      return then.test(new Proof.Evident());
    }
    Atom flipped = new Atom(Comparison.DIFFER, List.of(right, left));
    for (Goal.Known fact : goal.facts) {
      if (fact.formula().equals(flipped)) {
        return then.test(new Proof.Symmetry(fact.name()));
      }
    }
    Lead decision = Lead.decide(left, right);
    return lead(decision.formula(), decision.proof(), null);
  }

  /**
   * Running a rule against its modes would enumerate terms without end. An index that one axiom
   * gives is no such guess.
   */
  private boolean guessesInput(Atom atom, Rule rule) {
    if (attempt.hasFunctions()
        && rule.premises().isEmpty()
        && !Unknowns.isUnknown(Iterables.getLast(atom.base().arguments()))
        && Scopes.of(attempt.language.parts()).isIndex(atom.argument(0).sort())) {
      return false;
    }
    for (int i = 0; i < atom.arguments().size(); i++) {
      if (atom.relation().isInput(i)
          && Unknowns.isUnknown(atom.argument(i))
          && Shapes.isBuilt(rule.conclusion().argument(i))) {
        return true;
      }
    }
    return false;
  }

  /** Spares instantiating every feature's rules for a goal about a term that could be any. */
  private static boolean isAboutOtherTerms(Atom atom, Rule rule) {
    for (int i = 0; i < atom.arguments().size(); i++) {
      if (atom.argument(i) instanceof Var
          && !Unknowns.isUnknown(atom.argument(i))
          && Shapes.isBuilt(rule.conclusion().argument(i))) {
        return !Shapes.meet(atom, rule, /* inputsOnly= */ true);
      }
    }
    return false;
  }

  private boolean byRule(
      Atom atom, Rule rule, int depth, @Nullable Path path, Predicate<Proof> then) {
    if (!Shapes.compatible(atom, rule.conclusion()) || isAboutOtherTerms(atom, rule)) {
      return false;
    }
    int mark = unknowns.mark();
    Function<Var<?>, Term<?>> fresh = unknowns.fresh();
    Atom conclusion = rule.conclusion().substitute(fresh);
    boolean applies = unknowns.begin(atom, conclusion);
    if (Shapes.meet(atom, rule, /* inputsOnly= */ true)) {
      if (depth == depth()) {
        rulesTried.add(rule.name());
      }
      if (!applies && unknowns.obstacle != null) {
        obstacles.add(unknowns.obstacle);
      }
    }
    return (applies
            && solvePremises(
                instances(rule.premises(), fresh),
                depth - 1,
                path,
                premises ->
                    converting(atom, conclusion, mark, then)
                        .test(
                            new Proof.ByRule(
                                rule, Lists.transform(rule.variables(), fresh::apply), premises))))
        || undo(mark);
  }

  private boolean solvePremises(
      List<Atom> premises, int depth, @Nullable Path path, Predicate<List<Proof>> then) {
    int first =
        attempt.orders.isEmpty()
            ? 0
            : new Widening(attempt, this, unknowns, depth, path).firstOf(premises);
    if (first == 0) {
      return solveAll(premises, List.of(), depth, path, then);
    }
    List<Atom> ordered = new ArrayList<>(premises);
    Collections.rotate(ordered.subList(0, first + 1), 1);
    return solveAll(
        ordered,
        List.of(),
        depth,
        path,
        proofs -> {
          List<Proof> restored = new ArrayList<>(proofs);
          Collections.rotate(restored.subList(0, first + 1), -1);
          return then.test(restored);
        });
  }

  boolean bySource(
      Atom atom, Usable source, int depth, @Nullable Path path, Predicate<Proof> then) {
    Clause clause = source.clause();
    for (Atom part : clause.conclusion().atoms()) {
      if (!Shapes.compatible(atom, part)
          || asksOfAWitness(atom, part, clause)
          || repeats(atom, source, path)) {
        continue;
      }
      int mark = unknowns.mark();
      Function<Var<?>, Term<?>> fresh = unknowns.fresh();
      Formula conclusion = clause.conclusion().substitute(fresh);
      boolean applies =
          (source.isLemma() || isPremise(clause.subject().substitute(fresh), source))
              && fits(atom, part.substitute(fresh), source, mark);
      // A compound conclusion must become a fact, and be opened, before the goal can use it.
      Predicate<Proof> next =
          conclusion instanceof Atom given
              ? converting(atom, given, mark, then)
              : proof -> lead(conclusion, proof, source);
      if (applies && use(source, fresh, depth - 1, new Path(source, atom, path), next)) {
        return true;
      }
      undo(mark);
    }
    return false;
  }

  /** A lemma about a call is for a goal that has one, and tells from it what the call is on. */
  private boolean fits(Atom atom, Atom concluded, Usable source, int mark) {
    if (!Usable.concludesACall(source.clause())) {
      return unknowns.unify(atom, concluded);
    }
    Sort<?> subject =
        atom.relation() instanceof Judgment judgment
            ? atom.argument(attempt.language.indexedPosition(judgment)).sort()
            : null;
    return (!source.isLemma() || Subterms.hasCall(atom))
        && unknowns.begin(atom, concluded)
        && (unknowns.guess(mark, subject) || !source.isLemma());
  }

  private boolean use(
      Usable source,
      Function<Var<?>, Term<?>> fresh,
      int depth,
      @Nullable Path path,
      Predicate<Proof> then) {
    if (hasEntities) {
      States.settle(source.clause(), fresh, goal, unknowns);
    }
    List<Atom> needs = instances(source.needs(), fresh);
    Predicate<List<Proof>> finish =
        needed ->
            then.test(
                source.proof(Lists.transform(source.clause().variables(), fresh::apply), needed));
    // A generated lemma only carries a fact over, so it is not worth deriving one to guess from.
    if (source.generated()
        && needs.get(0).substitute(unknowns::valueOf).inputVariables().stream()
            .anyMatch(Unknowns::isUnknown)) {
      return solve(
          needs.get(0), 0, path, subject -> solveAll(needs, List.of(subject), depth, path, finish));
    }
    return solveAll(needs, List.of(), depth, path, finish);
  }

  /** What a clause says of a witness, it never says of a term that is already at hand. */
  private static boolean asksOfAWitness(Atom atom, Atom part, Clause clause) {
    for (int i = 0; i < part.arguments().size() && part.relation() instanceof Judgment; i++) {
      if (part.relation().isInput(i)
          && part.argument(i) instanceof Var<?> variable
          && !clause.variables().contains(variable)
          && !Unknowns.isUnknown(atom.argument(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean repeats(Atom atom, Usable source, @Nullable Path path) {
    for (Path link = path; link != null; link = link.outer()) {
      if (link.source().equals(source) && mentions(link.atom(), atom)) {
        return true;
      }
    }
    return false;
  }

  private static List<Atom> instances(List<Atom> atoms, Function<Var<?>, Term<?>> fresh) {
    return atoms.stream().map(atom -> atom.substitute(fresh)).toList();
  }
}

package mdt.core.prove;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.print.Erasure;
import mdt.core.rule.Connectives;
import mdt.core.rule.MetavariableNames;
import mdt.core.term.Subterms;
import mdt.core.term.scope.Scopes;

/**
 * Looks for the lemma that an open case lacks. A guess is something that the search wanted on the
 * way, by induction on one of the facts that it had there.
 */
final class LemmaProposer {
  private static final int MOST_GUESSES = 60;
  private static final int STEPS = 40_000;
  private static final int MOST_GOALS = 24;

  /** A lemma, in the variables of the goal that it comes from. */
  private record Guess(Atom subject, List<Atom> hypotheses, Formula conclusion) {}

  private final Language language;
  private StepBudget budget = new StepBudget(STEPS);
  private final Theorem theorem;
  private final Rule rule;
  private final Script script;
  private final List<Theorem> lemmas;

  LemmaProposer(
      Language language, Theorem theorem, Rule rule, Script script, List<Theorem> lemmas) {
    this.language = language;
    this.theorem = theorem;
    this.rule = rule;
    this.script = script;
    this.lemmas = lemmas;
  }

  /**
   * Returns a lemma that works or, if the case was plainly held up for want of an induction, the
   * likeliest.
   */
  Optional<Proposal> propose(Goal last, Predicate<Theorem> isStated) {
    boolean runaway = last.runaway(language).isPresent();
    Set<Guess> guesses = new LinkedHashSet<>();
    last.path().stream()
        .filter(goal -> goal.searched)
        .limit(MOST_GOALS)
        .forEach(goal -> addGuesses(goal, runaway, guesses));
    Set<Theorem> passed = new HashSet<>();
    // The fewer constructors a lemma has, the more general it is.
    List<Guess> likeliest =
        guesses.stream()
            .sorted(
                Comparator.comparingLong(
                    guess ->
                        size(guess.subject())
                            + guess.conclusion().atoms().stream()
                                .mapToLong(LemmaProposer::size)
                                .sum()
                            + (isHelper(guess.subject()) ? 0 : 2)))
            .toList();
    for (Guess guess : likeliest) {
      Optional<UncheckedProof> proofs =
          passed.size() < MOST_GUESSES && passed.add(state(guess))
              ? works(guess)
              : Optional.empty();
      if (proofs.isPresent()) {
        return Optional.of(pared(guess, proofs.get(), isStated));
      }
    }
    return likeliest.stream()
        .findFirst()
        .filter(unused -> runaway)
        .map(guess -> proposal(guess, List.of(), /* tried= */ false));
  }

  private void addGuesses(Goal goal, boolean runaway, Set<Guess> guesses) {
    List<Atom> facts =
        goal.unopened().stream()
            .flatMap(
                fact ->
                    fact instanceof Atom atom && !atom.arguments().stream().allMatch(Term::isGround)
                        ? Stream.of(atom)
                        : Stream.empty())
            .toList();
    List<Formula> wanted = new ArrayList<>(sought(goal));
    if (!runaway
        && Stream.concat(facts.stream(), wanted.stream().flatMap(one -> one.atoms().stream()))
            .noneMatch(this::isHelper)) {
      return;
    }
    wanted.add(goal.target);
    for (Formula conclusion : wanted) {
      List<Atom> related = related(facts, conclusion, facts.size());
      for (Atom subject : related.stream().filter(this::isRecursive).toList()) {
        for (List<Atom> given :
            List.of(related, related(related, Formula.and(conclusion, subject), 1))) {
          written(subject, given, conclusion).filter(this::hasNoIndex).ifPresent(guesses::add);
        }
      }
    }
  }

  /**
   * A lemma is proposed as an author would write it: with no invariant, and of the entities only
   * those that the rule's feature sets for its premises.
   */
  private Optional<Guess> written(Atom subject, List<Atom> given, Formula conclusion) {
    Erasure erasure =
        new Erasure(
            language,
            language.owner(rule).entities().stream()
                .filter(one -> one.entity() instanceof Entity.Inherited && one.growth().isEmpty())
                .<Entity<?>>map(EntityDeclaration::entity)
                .toList());
    List<Atom> others =
        given.stream()
            .filter(other -> !other.equals(subject) && language.subjects(other).isEmpty())
            .flatMap(other -> erasure.of(other).stream())
            .toList();
    return erasure
        .of(subject)
        .filter(on -> language.subjects(on).isEmpty())
        .flatMap(
            on ->
                erasure
                    .of(conclusion)
                    .filter(
                        then ->
                            then.atoms().stream()
                                .allMatch(atom -> language.subjects(atom).isEmpty()))
                    .map(then -> new Guess(on, others, then)));
  }

  /** An author could not write the indices and shifts that stand for binders. */
  private boolean hasNoIndex(Guess guess) {
    Scopes scopes = language.scopes();
    return Streams.concat(
            Stream.of(guess.subject()),
            guess.hypotheses().stream(),
            guess.conclusion().atoms().stream())
        .flatMap(atom -> atom.arguments().stream())
        .allMatch(term -> scopes.isPlain(term) && !scopes.isIndex(term.sort()));
  }

  /** Returns the helper judgments that the search asks for and does not have, for some outputs. */
  private List<Formula> sought(Goal goal) {
    Set<Atom> sought = new LinkedHashSet<>();
    BackwardSearch search =
        new BackwardSearch(new CaseAttempt(language, theorem, rule, List.of(), budget), goal);
    search.sought = sought;
    try {
      search.prove();
    } catch (GoalNotClosed tooLong) {
      // What it has noted so far will do.
    }
    List<Formula> wanted = new ArrayList<>();
    for (Atom atom : sought) {
      if (isHelper(atom)
          && goal.facts.stream()
              .noneMatch(
                  fact ->
                      fact.formula() instanceof Atom known
                          && known.relation().equals(atom.relation())
                          && known.inputs().equals(atom.inputs()))) {
        Formula claim =
            atom.substitute(
                variable -> Unknowns.isUnknown(variable) ? variable.withSerial(0) : variable);
        List<Var<?>> outputs =
            atom.outputVariables().stream()
                .filter(Unknowns::isUnknown)
                .<Var<?>>map(unknown -> unknown.withSerial(0))
                .distinct()
                .toList();
        wanted.add(Connectives.exists(Lists.reverse(outputs), claim));
      }
    }
    return wanted;
  }

  private boolean isHelper(Atom atom) {
    return HelperLemmas.isOwn(language, atom);
  }

  private boolean isRecursive(Atom atom) {
    return atom.relation() instanceof Judgment judgment
        && language.rules(judgment).stream()
            .anyMatch(one -> HelperLemmas.isRecursive(language, one));
  }

  private static long size(Atom atom) {
    return Subterms.distinct(atom.arguments()).stream().filter(Node.class::isInstance).count();
  }

  /** Returns the facts that a chain of at most so many shared variables links to a formula. */
  private static List<Atom> related(List<Atom> facts, Formula to, int links) {
    Set<Var<?>> reached = variables(to);
    List<Atom> related = List.of();
    for (int i = 0; i < links; i++) {
      related =
          facts.stream().filter(fact -> !Collections.disjoint(variables(fact), reached)).toList();
      related.forEach(fact -> fact.forEachVariable(reached::add));
    }
    return related;
  }

  private static Set<Var<?>> variables(Formula formula) {
    Set<Var<?>> variables = new HashSet<>();
    formula.forEachVariable(variables::add);
    return variables;
  }

  private Optional<UncheckedProof> works(Guess guess) {
    Theorem lemma = language.elaborated(state(guess));
    Optional<UncheckedProof> proofs =
        UncheckedProof.of(language, lemma, List.of(), budget)
            .or(() -> UncheckedProof.of(language, lemma, lemmas, budget));
    try {
      proofs.ifPresent(
          unused ->
              new CaseAttempt(
                      language,
                      theorem,
                      rule,
                      ImmutableList.<Theorem>builder().addAll(lemmas).add(lemma).build(),
                      budget)
                  .run(script));
      return proofs;
    } catch (GoalNotClosed stillOpen) {
      return Optional.empty();
    }
  }

  /** Drops the hypotheses that it works without. */
  private Proposal pared(Guess guess, UncheckedProof proofs, Predicate<Theorem> isStated) {
    budget = new StepBudget(STEPS);
    Guess least = guess;
    Set<Theorem> used = proofs.used();
    for (Atom hypothesis : Lists.reverse(guess.hypotheses())) {
      Guess less =
          new Guess(
              guess.subject(),
              least.hypotheses().stream().filter(other -> !other.equals(hypothesis)).toList(),
              guess.conclusion());
      Optional<UncheckedProof> without = works(less);
      if (without.isPresent()) {
        least = less;
        used = without.get().used();
      }
    }
    return proposal(least, used.stream().filter(isStated).toList(), /* tried= */ true);
  }

  private Theorem state(Guess guess) {
    Set<String> taken = new HashSet<>();
    // No free variable may take the name of a bound one.
    guess
        .conclusion()
        .atoms()
        .forEach(
            atom ->
                atom.forEachVariable(
                    variable -> {
                      if (variable.serial() == 0) {
                        taken.add(variable.name());
                      }
                    }));
    Map<Var<?>, Term<?>> names = new HashMap<>();
    Function<Var<?>, Term<?>> rename =
        variable ->
            names.computeIfAbsent(
                variable,
                unused ->
                    MetavariableNames.fresh(
                        variable
                            .sort()
                            .variable(
                                MetavariableNames.stem(variable.name()).isEmpty()
                                    ? "t"
                                    : MetavariableNames.stem(variable.name())),
                        taken));
    return Theorem.theorem(HelperLemmas.unusedName(language, theorem + " at " + rule))
        .on(guess.subject().substitute(rename))
        .given(
            guess.hypotheses().stream()
                .map(hypothesis -> hypothesis.substitute(rename))
                .toArray(Atom[]::new))
        .conclude(guess.conclusion().substitute(rename));
  }

  private Proposal proposal(Guess guess, List<Theorem> used, boolean tried) {
    Judgment subject = (Judgment) guess.subject().relation();
    Part ofRule = language.owner(rule);
    Part home =
        language.features().contains(ofRule.name()) || !HelperLemmas.isOwn(language, subject)
            ? ofRule
            : language.owner(subject);
    return new Proposal(
        new Statement(
            state(guess),
            Statement.Kind.LEMMA,
            List.of(theorem),
            Script.using(used.toArray(new Theorem[0]))),
        home,
        tried);
  }
}

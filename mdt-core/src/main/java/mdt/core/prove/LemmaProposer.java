package mdt.core.prove;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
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
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.rule.Connectives;
import mdt.core.rule.Implication;
import mdt.core.rule.Mentions;
import mdt.core.rule.MetavariableNames;
import mdt.core.rule.hint.Hint;
import mdt.core.term.Subterms;

/**
 * Looks for the lemma that an open case lacks. A guess is something that the search wanted on the
 * way, by induction on one of the facts that it had there.
 */
final class LemmaProposer {
  private static final int MOST_GUESSES = 60;
  private static final int STEPS = 40_000;
  private static final int MOST_GOALS = 24;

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
    Set<Implication> guesses = new LinkedHashSet<>();
    last.path().stream()
        .filter(goal -> goal.searched)
        .limit(MOST_GOALS)
        .forEach(goal -> addGuesses(goal, runaway, guesses));
    Set<Theorem> passed = new HashSet<>();
    // The fewer constructors a lemma has, the more general it is.
    List<Implication> likeliest =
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
    for (Implication guess : likeliest) {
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

  private void addGuesses(Goal goal, boolean runaway, Set<Implication> guesses) {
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
          List<Atom> others = given.stream().filter(other -> !other.equals(subject)).toList();
          asWritten(new Implication(subject, others, conclusion)).ifPresent(guesses::add);
        }
      }
    }
  }

  /** A lemma is proposed as the rule's author would write it, before any elaboration. */
  private Optional<Implication> asWritten(Implication guess) {
    Optional<Implication> written = Optional.of(guess);
    for (Hint.Resugaring hint : language.hints().all(Hint.Resugaring.class)) {
      written = written.flatMap(lemma -> hint.asWritten().apply(lemma, language.owner(rule)));
    }
    return written;
  }

  /**
   * Returns the atoms of helper judgments that the search asked for in vain, with their unknown
   * outputs quantified.
   */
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
    Set<Var<?>> reached = Mentions.variables(to);
    List<Atom> related = List.of();
    for (int i = 0; i < links; i++) {
      related =
          facts.stream()
              .filter(fact -> !Collections.disjoint(Mentions.variables(fact), reached))
              .toList();
      related.forEach(fact -> fact.forEachVariable(reached::add));
    }
    return related;
  }

  private Optional<UncheckedProof> works(Implication guess) {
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

  /** Drops each hypothesis without which the lemma is still proved and still closes the case. */
  private Proposal pared(Implication guess, UncheckedProof proofs, Predicate<Theorem> isStated) {
    budget = new StepBudget(STEPS);
    Implication least = guess;
    Set<Theorem> used = proofs.used();
    for (Atom hypothesis : Lists.reverse(guess.hypotheses())) {
      Implication less =
          new Implication(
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

  private Theorem state(Implication guess) {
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

  private Proposal proposal(Implication guess, List<Theorem> used, boolean tried) {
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

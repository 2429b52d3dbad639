package mdt.core.prove;

import com.google.common.collect.Iterables;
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
 * Looks for the lemma that an open case lacks. Each guess concludes a formula that the search
 * failed to prove on the way. It assumes the related facts that were known there, and goes by
 * induction on one of them.
 */
record LemmaProposer(
    Language language, Theorem theorem, Rule rule, Script script, List<Theorem> lemmas) {
  private static final int MOST_GUESSES = 60;
  private static final int STEPS = 40_000;
  private static final int MOST_GOALS = 24;

  /**
   * Returns a lemma that the automation proves and that closes the case. If there is none, but the
   * search kept unrolling a rule and so plainly needs an induction, it returns the likeliest guess.
   */
  Optional<Proposal> propose(Goal last, Predicate<Theorem> isStated) {
    StepBudget budget = new StepBudget(STEPS);
    boolean runaway = last.runaway(language).isPresent();
    Set<Implication> guesses = new LinkedHashSet<>();
    last.path().stream()
        .filter(goal -> goal.searched)
        .limit(MOST_GOALS)
        .forEach(goal -> addGuesses(goal, runaway, guesses, budget));
    Set<Theorem> passed = new HashSet<>();
    List<Implication> likeliest =
        guesses.stream().sorted(Comparator.comparingLong(this::rank)).toList();
    for (Implication guess : likeliest) {
      Optional<UncheckedProof> proofs =
          passed.size() < MOST_GUESSES && passed.add(state(guess))
              ? works(guess, budget)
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

  private void addGuesses(Goal goal, boolean runaway, Set<Implication> guesses, StepBudget budget) {
    List<Atom> facts = Lists.newArrayList(Iterables.filter(goal.unopened(), Atom.class));
    facts.removeIf(fact -> fact.arguments().stream().allMatch(Term::isGround));
    List<Formula> wanted = new ArrayList<>(sought(goal, budget));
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
  private List<Formula> sought(Goal goal, StepBudget budget) {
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

  /** The fewer constructors a lemma has, the more general it is, and the sooner it is tried. */
  private long rank(Implication guess) {
    long concluded = guess.conclusion().atoms().stream().mapToLong(LemmaProposer::size).sum();
    return size(guess.subject()) + concluded + (isHelper(guess.subject()) ? 0 : 2);
  }

  private static long size(Atom atom) {
    return Subterms.distinct(atom.arguments()).stream().filter(Node.class::isInstance).count();
  }

  /**
   * Returns the facts that share a variable with a formula, directly or through a chain of facts,
   * in at most {@code links} steps.
   */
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

  private Optional<UncheckedProof> works(Implication guess, StepBudget budget) {
    Theorem lemma = language.elaborated(state(guess));
    Optional<UncheckedProof> proofs =
        UncheckedProof.of(language, lemma, List.of(), budget)
            .or(() -> UncheckedProof.of(language, lemma, lemmas, budget));
    List<Theorem> more = new ArrayList<>(lemmas);
    more.add(lemma);
    try {
      proofs.ifPresent(
          unused -> new CaseAttempt(language, theorem, rule, more, budget).run(script));
      return proofs;
    } catch (GoalNotClosed stillOpen) {
      return Optional.empty();
    }
  }

  /** Drops each hypothesis without which the lemma is still proved and still closes the case. */
  private Proposal pared(Implication guess, UncheckedProof proofs, Predicate<Theorem> isStated) {
    StepBudget budget = new StepBudget(STEPS);
    Implication least = guess;
    Set<Theorem> used = proofs.used();
    for (Atom hypothesis : Lists.reverse(guess.hypotheses())) {
      Implication less =
          new Implication(
              guess.subject(),
              least.hypotheses().stream().filter(other -> !other.equals(hypothesis)).toList(),
              guess.conclusion());
      Optional<UncheckedProof> without = works(less, budget);
      if (without.isPresent()) {
        least = less;
        used = without.get().used();
      }
    }
    return proposal(least, used.stream().filter(isStated).toList(), /* tried= */ true);
  }

  private Theorem state(Implication guess) {
    Set<String> taken = new HashSet<>();
    // The new names must not clash with the conclusion's existential variables.
    for (Var<?> variable : Mentions.variables(guess.conclusion().atoms())) {
      if (variable.serial() == 0) {
        taken.add(variable.name());
      }
    }
    Map<Var<?>, Term<?>> names = new HashMap<>();
    Function<Var<?>, Term<?>> rename =
        variable -> names.computeIfAbsent(variable, unused -> renamed(variable, taken));
    return Theorem.theorem(HelperLemmas.unusedName(language, theorem + " at " + rule))
        .on(guess.subject().substitute(rename))
        .given(BackwardSearch.instances(guess.hypotheses(), rename).toArray(new Atom[0]))
        .conclude(guess.conclusion().substitute(rename));
  }

  private static Var<?> renamed(Var<?> variable, Set<String> taken) {
    String stem = MetavariableNames.stem(variable.name());
    return MetavariableNames.fresh(variable.sort().variable(stem.isEmpty() ? "t" : stem), taken);
  }

  private Proposal proposal(Implication guess, List<Theorem> used, boolean tried) {
    Judgment subject = (Judgment) guess.subject().relation();
    Part ofRule = language.owner(rule);
    Part home =
        language.features().contains(ofRule.name()) || !HelperLemmas.isOwn(language, subject)
            ? ofRule
            : language.owner(subject);
    Script proof = Script.using(used.toArray(new Theorem[0]));
    Statement lemma = new Statement(state(guess), Statement.Kind.LEMMA, List.of(theorem), proof);
    return new Proposal(lemma, home, tried);
  }
}

package mdt.core.certify;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Programs;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.internal.scope.Scopes;
import mdt.core.internal.scope.Substitution;
import mdt.core.internal.view.Erasure;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Proved;
import mdt.core.limit.DeepStack;
import mdt.core.prove.Report;

/**
 * Turns the typing derivation before a step into the one after it, by folding the composed
 * preservation algebra over the step's derivation. It never calls the type checker on a program.
 */
public final class Certifier {
  private final Language language;
  private final Proved preservation;
  private final Clause clause;

  private Certifier(Language language, Proved preservation, Clause clause) {
    this.language = language;
    this.preservation = preservation;
    this.clause = clause;
  }

  /** Returns the certifier, or throws {@link CertificationFailed} if preservation is not proved. */
  public static Certifier of(Language language, Report report) {
    for (Programs programs : Iterables.limit(language.programs(), 1)) {
      for (Proved proved :
          report.verdicts().stream().flatMap(verdict -> verdict.proof().stream()).toList()) {
        Optional<Clause> clause =
            proved
                .theorem()
                .clauseFor(programs.step().relation())
                .filter(own -> keepsTheType(own, programs, language));
        if (clause.isPresent()) {
          return new Certifier(language, proved, clause.get());
        }
      }
    }
    throw new CertificationFailed(
        report.holds()
            ? "no theorem says, by induction on the step, that a step keeps the type"
            : "preservation is not proved for this language; mdt check shows why");
  }

  private static boolean keepsTheType(Clause clause, Programs programs, Language language) {
    return new Erasure(language, List.of()).of(clause.conclusion()).orElse(null)
            instanceof Atom atom
        && atom.relation().equals(programs.typing().base().relation());
  }

  /**
   * Returns a validated derivation that the program after the step has the same type. For a whole
   * run, {@link #along} is quicker.
   */
  public Derivation advance(Derivation typing, Derivation step) {
    Follower follower = along(typing);
    follower.advance(step);
    return follower.typing();
  }

  /** Starts on a run, given the typing of its program. */
  public Follower along(Derivation typing) {
    return new Follower(typing);
  }

  /** A typing that is carried over one step after another, with the entities' invariants. */
  public final class Follower {
    private final Relation judgment;
    private final Map<Relation, Derivation> known = new HashMap<>();

    private Follower(Derivation typing) {
      judgment = typing.rule().judgment();
      known.put(judgment, typing);
    }

    /** Carries them over the next step, and validates what comes of it. */
    public void advance(Derivation step) {
      DeepStack.call(
          () -> {
            carry(known, judgment, step);
            return true;
          });
    }

    /** Returns the typing of the program as it now is. */
    public Derivation typing() {
      return Objects.requireNonNull(known.get(judgment));
    }
  }

  /** Replaces what is known before a step by what the proof derives after it. */
  private void carry(Map<Relation, Derivation> known, Relation typing, Derivation step) {
    Equations instance = new Equations();
    instance.solve(
        clause.subject().arguments(), DerivationChecker.check(language, step).arguments());
    for (Atom hypothesis : clause.hypotheses()) {
      if (hypothesis.relation().equals(typing)) {
        instance.solve(
            hypothesis.arguments(), derived(Objects.requireNonNull(known.get(typing))).arguments());
      }
    }
    // An entity that neither of them carries is as it was at first.
    for (EntityDeclaration declared : language.entities()) {
      Var<?> variable = declared.entity().sort().variable(declared.entity().name());
      if (instance.valueOf(variable) instanceof Var) {
        declared.initial().ifPresent(initial -> instance.solve(variable, initial));
      }
    }
    List<Object> evidence = new ArrayList<>();
    for (Atom hypothesis : clause.hypotheses()) {
      Atom wanted = hypothesis.substitute(instance::valueOf);
      Derivation carried = known.get(wanted.relation());
      evidence.add(carried != null && wanted.equals(derived(carried)) ? carried : atFirst(wanted));
    }
    List<Term<?>> terms = clause.variables().stream().<Term<?>>map(instance::valueOf).toList();
    CaseRun.forEachDerivation(
        instance.resolve(clause.conclusion()),
        new ProofAlgebraRun(preservation).fold(step).conclusion().apply(terms, evidence),
        (claim, derivation) -> {
          if (!DerivationChecker.check(language, derivation).equals(claim)) {
            throw new CertificationFailed(
                "the proof of " + preservation + " derived something else");
          }
          known.put(claim.relation(), derivation);
        });
  }

  private Atom derived(Derivation derivation) {
    return Substitution.evaluate(Scopes.of(language.parts()), derivation.conclusion());
  }

  /**
   * A program starts in an empty environment, which a rule with no premises types, and with initial
   * values, whose invariants the rules derive.
   */
  private Derivation atFirst(Atom wanted) {
    boolean ground = wanted.arguments().stream().allMatch(Term::isGround);
    for (Rule rule :
        ground && wanted.relation() instanceof Judgment
            ? language.candidates(wanted)
            : List.<Rule>of()) {
      Equations fit = new Equations();
      if (rule.premises().isEmpty()
          && fit.solve(rule.conclusion().arguments(), wanted.arguments())
              == Equations.Outcome.SOLVED) {
        return Derivation.of(rule, rule.variables().stream().map(fit::valueOf).toList(), List.of());
      }
    }
    List<Solution> invariant =
        ground && !language.subjects(wanted).isEmpty()
            ? Solver.of(language).solve(wanted)
            : List.of();
    return invariant.stream()
        .findFirst()
        .map(Solution::derivation)
        .orElseThrow(
            () ->
                new CertificationFailed(
                    "the typing and the step do not give the hypothesis " + wanted));
  }
}

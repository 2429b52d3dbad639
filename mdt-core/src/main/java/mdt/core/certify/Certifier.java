package mdt.core.certify;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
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
import mdt.core.derive.Stepper;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Proved;
import mdt.core.limit.DeepStack;
import mdt.core.prove.Report;
import mdt.core.term.scope.Substitution;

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
    return language.entityTable().keeping(List.of()).of(clause.conclusion()).orElse(null)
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

  /**
   * Returns a listener for a run that certifies each step, starting from the typing that a function
   * gives for its program.
   */
  public Consumer<Stepper> following(Function<Term<?>, Derivation> typing) {
    List<Follower> started = new ArrayList<>(1);
    return run -> {
      if (started.isEmpty()) {
        // A typing of the run's own term shares its parts, so comparing them costs nothing.
        started.add(along(typing.apply(run.last(Integer.MAX_VALUE).before())));
      }
      started.get(0).advance(run);
    };
  }

  /** A typing that is carried over one step after another, with the entities' invariants. */
  public final class Follower {
    private final Relation judgment;
    private final Map<Relation, Derivation> known = new HashMap<>();
    private final DerivationChecker checker = new DerivationChecker(language);

    /**
     * The last step at each level, from the root down. Only the innermost is sure to be up to date.
     */
    private final List<Preserved> levels = new ArrayList<>();

    private Follower(Derivation typing) {
      judgment = typing.rule().judgment();
      known.put(judgment, typing);
    }

    /** Carries them over the next step, and validates what comes of it. */
    public void advance(Derivation step) {
      DeepStack.call(() -> keep(fromTheRoot(step, List.of())));
    }

    /**
     * Carries them over the step that a run has just taken, having followed all before it. While
     * the run stays within a part, only that part's typing is made anew, so a step costs the same
     * at any depth.
     */
    public void advance(Stepper run) {
      DeepStack.call(
          () -> {
            int depth = Math.min(run.levelsKept(), levels.size() - 1);
            Optional<Preserved> within =
                depth <= 0
                    ? Optional.empty()
                    : leaveTo(depth).then(run.derivation(depth), run.congruences(depth), checker);
            within.ifPresent(unused -> levels.remove(depth));
            return keep(within.orElseGet(() -> fromTheRoot(run.derivation(0), run.congruences(0))));
          });
    }

    private Map<Atom, Derivation> keep(Preserved step) {
      for (Preserved level = step; level != null; level = level.part()) {
        levels.add(level);
      }
      return step.derivations(checker);
    }

    /** Brings the levels below a depth into the one there, and returns that. */
    @SuppressWarnings("ReferenceEquality") // A part that has not stepped again is the very same.
    private Preserved leaveTo(int depth) {
      for (int i = levels.size() - 1; i > depth; i--) {
        Preserved part = levels.remove(i);
        if (levels.get(i - 1).part() != part) {
          levels.set(i - 1, levels.get(i - 1).around(part));
        }
      }
      return levels.get(depth);
    }

    private Map<Relation, Derivation> leaveAll() {
      if (!levels.isEmpty()) {
        leaveTo(0)
            .derivations(checker)
            .forEach((claim, derivation) -> known.put(claim.relation(), derivation));
        levels.clear();
      }
      return known;
    }

    /** Runs the proof on a step of the whole program, from what is known before it. */
    private Preserved fromTheRoot(Derivation step, List<Rule> congruences) {
      leaveAll();
      Equations instance = new Equations();
      instance.solve(clause.subject().arguments(), checker.derived(step).arguments());
      for (Atom hypothesis : clause.hypotheses()) {
        if (hypothesis.relation().equals(judgment)) {
          instance.solve(
              hypothesis.arguments(),
              derived(Objects.requireNonNull(known.get(judgment))).arguments());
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
        evidence.add(
            carried != null && wanted.equals(derived(carried)) ? carried : atFirst(wanted));
      }
      List<Term<?>> terms = clause.variables().stream().<Term<?>>map(instance::valueOf).toList();
      return Preserved.of(preservation, step, terms, evidence, congruences);
    }

    /** Returns the typing of the program as it now is. */
    public Derivation typing() {
      return Objects.requireNonNull(DeepStack.call(this::leaveAll).get(judgment));
    }
  }

  private Atom derived(Derivation derivation) {
    return Substitution.evaluate(language.scopes(), derivation.conclusion());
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

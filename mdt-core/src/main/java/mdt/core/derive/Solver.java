package mdt.core.derive;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.prove.Prover;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.rule.subtyping.Subtyping;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/** Answers queries by the rules of a language. It is immutable and safe to share. */
public final class Solver {
  // Generating code, and having the JVM compile it, takes about as long as this many choices.
  private static final int CHOICES_UNTIL_HOT = 5_000_000;

  final Language language;
  final Scopes scopes;
  final Subtyping orders;

  /** Whether it is proved that comparing types never needs a guess. Only a failure asks. */
  final Supplier<Boolean> comparesCompletely;

  final Supplier<Monotonicity> monotonicity = Suppliers.memoize(() -> new Monotonicity(this));

  final Preference preference;
  final int choicesUntilHot;

  /** The typings that {@link #keeping} was given. */
  final List<Atom> kept;

  private final Map<Relation, Procedure> procedures;
  private final Map<List<Object>, Site> sites;

  Solver(Language language, Preference preference, int choicesUntilHot) {
    this.choicesUntilHot = choicesUntilHot;
    this.language = language;
    this.preference = preference;
    this.kept = List.of();
    this.procedures = new HashMap<>();
    this.sites = new ConcurrentHashMap<>();
    this.scopes = language.scopes();
    this.orders = language.subtyping();
    this.comparesCompletely =
        orders.isEmpty()
            ? () -> true
            : Suppliers.memoize(
                () -> Subtypes.canEnumerate(orders) && Prover.provesInversionOfOrders(language));
    Function<Judgment, Procedure> find = this::procedure;
    for (Judgment judgment : language.judgments()) {
      procedures.put(judgment, new Procedure(judgment, language, find));
    }
  }

  private Solver(Solver base, List<Atom> kept) {
    this.choicesUntilHot = base.choicesUntilHot;
    this.language = base.language;
    this.preference = base.preference;
    this.kept = List.copyOf(kept);
    this.procedures = base.procedures;
    this.sites = base.sites;
    this.scopes = base.scopes;
    this.orders = base.orders;
    this.comparesCompletely = base.comparesCompletely;
  }

  /** Returns the solver for a language. */
  public static Solver of(Language language) {
    return new Solver(language, Preference.NONE, CHOICES_UNTIL_HOT);
  }

  /** Returns a solver whose steppers choose so among several steps. */
  public Solver preferring(Preference choice) {
    return new Solver(language, choice, choicesUntilHot);
  }

  /**
   * Returns a solver that gives some declarations only the types that these atoms say, wherever a
   * query holds those very terms. A metavariable in the types is weak, as in ML: it stands for one
   * unknown term, which a query may solve.
   */
  public Solver keeping(List<Atom> typings) {
    return new Solver(this, typings);
  }

  /** Tells whether a relation needs unification: its rules have no modes, or it has weak types. */
  public boolean takesUnification(Relation relation) {
    return !language.isModed(relation)
        || (!kept.isEmpty() && language.leadsTo(relation, kept.get(0).relation()));
  }

  /**
   * Returns the distinct solutions in the order of the rules. The query's inputs are ground, and
   * its outputs are patterns.
   *
   * @throws LimitExceeded if the rules loop
   */
  public List<Solution> solve(Atom query) {
    return DeepStack.call(
        () -> new Session(this, new Machine(language, /* recording= */ true)).solutions(query));
  }

  /** Starts a run of queries that need no derivations, which is much faster. */
  public Session session() {
    return new Session(this, Machine.lazy(language, Operations.PutOff.SHIFTS_TOO));
  }

  /** Starts running a program by the step rules. */
  public Stepper stepper(Programs programs, Term<?> program) {
    return new Stepper(this, programs, program);
  }

  /**
   * Returns every step of a program, in the order of the rules. Two that differ only in side
   * conditions are one.
   */
  public List<Transition> transitions(Programs programs, Term<?> program) {
    Atom query = programs.step(program);
    int subject = programs.step().inputs().indexOf(programs.program());
    List<Transition> all = new ArrayList<>();
    for (Solution solution :
        DeepStack.call(
            () ->
                new Session(this, Machine.branching(language, query.relation()))
                    .solutions(query))) {
      Route route = new Route().along(language, solution.derivation(), subject);
      all.add(
          new Transition(
              new Step(program, programs.next(solution.atom()), route.rules, route.path, 0),
              Effects.of(solution.atom()),
              solution.derivation()));
    }
    return all;
  }

  /** Tells whether a step leaves a finished program as it is, with no effect. That ends a run. */
  public boolean isIdle(Programs programs, Term<?> program, Atom step) {
    Effects effects = Effects.of(step);
    return programs.next(step).equals(program)
        && effects.emitted().isEmpty()
        && effects.before().equals(effects.after())
        && session().first(programs.finished(program)).isPresent();
  }

  /**
   * Tells whether a relation rests on subsumption or on its order, so that the algorithm for
   * subtyping answers it.
   */
  public boolean takesSubtyping(Relation relation) {
    for (SubtypeRelation order : orders.orders()) {
      if (language.leadsTo(relation, order.judgment)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a relation is the one that types programs. */
  boolean isTyping(Relation relation) {
    for (Programs programs : language.programs()) {
      if (programs.typing().relation().equals(relation)) {
        return true;
      }
    }
    return false;
  }

  Site site(Procedure step, int subject, Site.Run run) {
    return sites.computeIfAbsent(
        List.of(step, subject, run), unused -> new Site(this, step, subject, run));
  }

  /** Returns the shape of an atom's judgment, if it is a look-up or an absence. */
  @Nullable LookUp lookUp(Atom atom) {
    return atom.relation() instanceof Judgment ? procedure(atom).lookUp() : null;
  }

  Procedure procedure(Atom query) {
    return procedure(query.relation());
  }

  private Procedure procedure(Relation relation) {
    Procedure procedure = procedures.get(relation);
    if (procedure == null) {
      throw new IllegalArgumentException(relation + " is not a judgment of this language");
    }
    return procedure;
  }
}

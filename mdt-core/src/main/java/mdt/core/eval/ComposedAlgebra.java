package mdt.core.eval;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import mdt.api.define.Part;
import mdt.api.eval.Evaluation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.term.Subterms;

/**
 * A language's whole evaluation algebra: the written cases, and those that its rules give for the
 * rest. It is safe to share.
 */
public final class ComposedAlgebra {
  /** How a constructor is evaluated. */
  public enum Kind {
    WRITTEN,
    DERIVED,
    RULES
  }

  /** How a constructor is evaluated, and why so. */
  public record Status(Constructor<?> constructor, Kind kind, String reason) {}

  private static final Action.ByRules NO_PATTERN =
      new Action.ByRules(
          "it does not match by one rule that only joins the bindings of its parts", true);

  private final Language language;
  private final Supplier<Evaluation> written;
  private final Supplier<CasePlans> plans;
  private final Supplier<Evaluation> readable;
  private final Supplier<ForeignRules> foreign;

  public ComposedAlgebra(Language language, Solver solver) {
    this.language = language;
    this.written =
        Suppliers.memoize(
            () -> Evaluation.coproduct(Lists.transform(language.parts(), Part::evaluation)));
    this.plans =
        Suppliers.memoize(() -> new CasePlans(new Semantics(language, solver, written.get())));
    this.readable = Suppliers.memoize(this::withReaders);
    this.foreign = Suppliers.memoize(() -> new ForeignRules(language));
  }

  /** Returns an evaluator for programs with any constructors. */
  public Evaluator evaluator() {
    Dispatcher dispatcher = new Dispatcher(plans.get());
    return new Evaluator(readable.get().toplevel(dispatcher), dispatcher, filter());
  }

  /**
   * Returns an evaluator for one program. If the written cases cover the program, nothing is
   * derived, which saves time at start-up.
   */
  public Evaluator evaluator(Term<?> program) {
    Set<Constructor<?>> covered = written.get().covered();
    Set<Sort<?>> evaluated = new HashSet<>(List.of(program.sort()));
    covered.forEach(constructor -> evaluated.add(constructor.sort()));
    for (Constructor<?> constructor : Subterms.constructors(List.of(program))) {
      if (evaluated.contains(constructor.sort()) && !covered.contains(constructor)) {
        return evaluator();
      }
    }
    return asWritten();
  }

  /** Returns an evaluator that has only the written cases. */
  public Evaluator asWritten() {
    return new Evaluator(language.toplevel(), null, filter());
  }

  private ForeignRuleFilter filter() {
    return new ForeignRuleFilter(
        language, foreign.get(), rule -> plans.get().extendsWrittenCase(rule));
  }

  private Evaluation withReaders() {
    Evaluation own = new Evaluation();
    own.readBack(Suspended.class, Suspended::readBack);
    own.readBack(Values.Inert.class, (inert, parts) -> inert.term());
    Constructor<?> integer = plans.get().forms.values.integer;
    if (integer != null) {
      own.readBack(Number.class, (number, parts) -> integer.apply(Values.toPlain(number)));
    }
    return Evaluation.coproduct(List.of(written.get(), own));
  }

  /** Returns the status of each constructor that is evaluated or matched, in order. */
  public List<Status> statuses() {
    CasePlans all = plans.get();
    List<Constructor<?>> variables =
        Lists.transform(language.scopes().kinds(), kind -> kind.declared.variable());
    return language.signature().constructors().stream()
        .filter(constructor -> !language.owner(constructor).isDerived(constructor))
        .filter(constructor -> !variables.contains(constructor))
        .flatMap(constructor -> status(all, constructor).stream())
        .toList();
  }

  private Optional<Status> status(CasePlans plans, Constructor<?> constructor) {
    Semantics semantics = plans.semantics;
    if (semantics.covered.contains(constructor)) {
      return Optional.of(
          new Status(constructor, Kind.WRITTEN, beyondTheWrittenCase(plans, constructor)));
    }
    Optional<Action.ByRules> obstacle;
    if (semantics.isStepped(constructor.sort())) {
      obstacle = CasePlans.obstacle(plans.of(constructor));
    } else if (PatternPlan.matching(semantics, constructor.sort()).isPresent()) {
      obstacle =
          plans.pattern(constructor).isPresent() ? Optional.empty() : Optional.of(NO_PATTERN);
    } else {
      return Optional.empty();
    }
    if (obstacle.isEmpty()) {
      return Optional.of(new Status(constructor, Kind.DERIVED, ""));
    }
    String extent =
        obstacle.get().wholeProgram() ? "; so the rules run all of a program that has it" : "";
    return Optional.of(new Status(constructor, Kind.RULES, obstacle.get().reason() + extent));
  }

  private String beyondTheWrittenCase(CasePlans plans, Constructor<?> constructor) {
    for (Rule rule : foreign.get().to(constructor)) {
      if (!plans.extendsWrittenCase(rule)) {
        return "its case does not know rule "
            + rule
            + "; so the rules run all of a program that may use that rule";
      }
    }
    return CasePlans.isWritten(plans.of(constructor))
        ? ""
        : "its rules for other features' values are derived";
  }
}

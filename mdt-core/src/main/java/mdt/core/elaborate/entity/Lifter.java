package mdt.core.elaborate.entity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import mdt.api.define.Programs;
import mdt.api.define.Statement;
import mdt.api.define.Translation;
import mdt.api.proof.Clause;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.elaborate.ScriptTranslation;

/** Adds the entities to all that a part says. */
final class Lifter implements Translation {
  private final Inventory inventory;
  private final Spread spread;
  private final boolean chained;
  private final List<Theorem> progress;
  private final List<InvariantJudgment> invariants;

  Lifter(
      Inventory inventory,
      Spread spread,
      List<InvariantJudgment> invariants,
      List<Statement> aboutRuns) {
    this.chained =
        spread.chainsSteps(aboutRuns)
            && (!invariants.isEmpty()
                || inventory.all().stream().anyMatch(one -> one.growth().isPresent()));
    this.progress =
        aboutRuns.stream()
            .filter(statement -> statement.kind() != Statement.Kind.LEMMA)
            .map(Statement::theorem)
            .filter(
                theorem ->
                    theorem.clauses().stream().anyMatch(clause -> spread.isTyping(clause.subject()))
                        && !preserves(theorem, spread))
            .toList();
    this.inventory = inventory;
    this.spread = spread;
    this.invariants = invariants;
  }

  private static boolean preserves(Theorem theorem, Spread spread) {
    return theorem.clauses().stream()
        .anyMatch(clause -> ClauseLifting.preserving(clause, spread).isPresent());
  }

  @Override
  public Judgment judgment(Judgment written) {
    Judgment wide = written;
    for (Entity<?> entity : spread.carried(written)) {
      wide = wide.carrying(entity);
    }
    return wide;
  }

  @Override
  public Rule rule(Rule written) {
    return RuleLifting.lift(written, spread);
  }

  @Override
  public Theorem theorem(Theorem written) {

    Function<Atom, Theorem.Builder> on = Theorem.theorem(written.name())::on;
    Theorem theorem = written;
    for (Clause clause : written.clauses()) {
      theorem =
          ClauseLifting.lift(
              clause, on, spread, inventory, invariants, chained && progress.contains(written));
      on = theorem::on;
    }
    return theorem;
  }

  /**
   * Where a rule takes one step after another, progress needs the invariants after the first, which
   * preservation gives.
   */
  @Override
  public Statement statement(Statement written) {
    List<Theorem> serves = new ArrayList<>(written.serves());
    if (chained
        && written.kind() == Statement.Kind.THEOREM
        && preserves(written.theorem(), spread)) {
      serves.addAll(progress);
    }
    return new Statement(
        theorem(written.theorem()),
        written.kind(),
        serves.stream().map(this::theorem).toList(),
        script(written.byDefault()));
  }

  @Override
  public Script script(Script script) {
    Variables wildcards = new Variables(List.of());
    return ScriptTranslation.translated(
        script,
        this::theorem,
        pattern -> widened(pattern, wildcards),
        formula -> new ClauseLifting(spread, formula.atoms()).concluded(formula));
  }

  private Atom widened(Atom written, Variables wildcards) {
    Atom pattern = written;
    for (Entity<?> entity : spread.unmentioned(written)) {
      pattern =
          pattern.with(
              entity,
              entity.positions().stream()
                  .map(position -> wildcards.fresh(position.sort(), "any " + entity))
                  .toList());
    }
    return pattern;
  }

  @Override
  public Programs programs(Programs written) {
    Variables variables = new Variables(List.of(written.typing(), written.step()));
    return new Programs(
        written.program(),
        atFirst(written.typing(), variables),
        atFirst(written.step(), variables),
        atFirst(written.finished(), variables));
  }

  private Atom atFirst(Atom atom, Variables variables) {
    Atom wide = atom;
    for (Entity<?> entity : spread.unmentioned(atom)) {
      List<Term<?>> terms = new ArrayList<>(inventory.of(entity).initial().stream().toList());
      if (!(entity instanceof Entity.Inherited)) {
        terms.add(terms.isEmpty() ? variables.before(entity) : variables.after(entity));
      }
      wide = wide.with(entity, terms);
    }
    return wide;
  }
}

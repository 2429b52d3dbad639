package mdt.core.engine.step;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.machine.CompiledRule;
import mdt.core.engine.machine.Instruction;
import mdt.core.engine.machine.Machine;
import mdt.core.engine.machine.Procedure;
import mdt.core.engine.shape.CongruenceRule;
import mdt.core.engine.shape.Exclusion;

/**
 * A congruence rule, used to split a term into a frame and a subterm. For {@code a → a' ⊢ a + b →
 * a' + b}, the frame is {@code □ + b}. A run stays inside the frame for as long as the subterm
 * steps.
 */
public final class Decomposition implements Move {
  final CompiledRule rule;
  final CongruenceRule shape;

  /** Chooses the moves for the subterm. */
  public final RuleSelector inner;

  /**
   * Whether the rule applies only if the subterm's step emits nothing of some entity, as in the
   * body of a handler.
   */
  final boolean guards;

  /** The premise that steps the subterm. */
  public final Instruction.Call call;

  /** The index of that premise's instruction. */
  public final int at;

  /** The register in which the subterm can be put back without rebuilding the whole term, or -1. */
  final int register;

  // The three results of ruledOut, by what changed while the run was inside the frame.
  private final boolean[] ifNothingChanged;
  private final boolean[] ifTheSubtermChanged;
  private final boolean[] ifTheStateChanged;

  /**
   * For each guarded entity, the register of the premise's output and the empty list to put there.
   */
  private final Map<Integer, Term<?>> emptyEmissions = new HashMap<>();

  /** {@code ignoring} marks, by number, the earlier rules that fail whatever the subterm is. */
  private Decomposition(
      CompiledRule rule, CongruenceRule shape, RuleSelector outer, boolean[] ignoring) {
    int last = rule.instructions.length - 1;
    while (!(rule.instructions[last] instanceof Instruction.Call)) {
      last--;
    }
    this.rule = rule;
    this.shape = shape;
    this.guards = !shape.guarded().isEmpty();
    this.at = last;
    this.call = (Instruction.Call) rule.instructions[last];
    this.inner = outer.inner(call.callee(), shape.inner());
    Judgment step = inner.procedure.judgment;
    for (Entity.Emitted<?> entity : shape.guarded()) {
      int position = step.positionOf(entity);
      emptyEmissions.put(
          call.to() + position - Procedure.inputsBefore(step, position), entity.none().apply());
    }
    this.register =
        shape.path().size() == 1
            ? outer.table.soleRegister(shape.subject(), shape.path().get(0))
            : -1;
    this.ifNothingChanged = new boolean[ignoring.length];
    Arrays.fill(ifNothingChanged, 0, rule.number + 1, true);
    this.ifTheSubtermChanged = ignoring;
    ifTheSubtermChanged[rule.number] = true;
    this.ifTheStateChanged = new boolean[ignoring.length];
    ifTheStateChanged[rule.number] = true;
  }

  /**
   * Returns the decomposition for a rule, if it is a congruence that a run may stay inside. For
   * that, no earlier rule may start to apply while the subterm steps. So each earlier rule must
   * ignore the subterm and the state, or be a handler for the subterm, or never apply together with
   * this rule.
   */
  static Optional<Decomposition> of(
      CompiledRule compiled, RuleSelector selector, Language language) {
    CongruenceRule shape = CongruenceRule.of(compiled.source).orElse(null);
    if (shape == null || shape.subject() != selector.subject) {
      return Optional.empty();
    }
    List<Rule> all = language.rules(selector.procedure.judgment);
    boolean[] ignoring = new boolean[all.size()];
    for (Rule earlier : language.candidates(compiled.source.conclusion())) {
      if (earlier.equals(compiled.source)) {
        break;
      }
      boolean ignores = shape.isIgnoredBy(earlier);
      ignoring[all.indexOf(earlier)] = ignores;
      if ((!ignores || CongruenceRule.readsState(earlier))
          && !shape.leavesTo(earlier)
          && !Exclusion.ofRules(language, earlier, compiled.source)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Decomposition(compiled, shape, selector, ignoring));
  }

  /** Tells whether any step rule may fit the subterm. */
  boolean mayStep(Machine machine, Term<?>[] registers) {
    if (inner.table.indexed >= 0) {
      machine.operations.force(registers, call.from()[inner.table.indexed]);
    }
    return inner.table.rules(registers, call.from()).length > 0;
  }

  /** Plugs a subterm into the frame whose registers are given, and returns the whole term. */
  Term<?> plug(Machine machine, Term<?>[] registers, Term<?> subterm) {
    registers[call.to()] = subterm;
    if (guards) {
      emptyEmissions.forEach((register, none) -> registers[register] = none);
    }
    machine.run(rule, at + 1, rule.instructions.length, registers);
    return registers[rule.outputs[0]];
  }

  /**
   * Marks, by rule number, the rules that are known to fail on the whole term now that the subterm
   * has stopped.
   */
  boolean[] ruledOut(boolean subtermChanged, boolean stateChanged) {
    return !subtermChanged
        ? ifNothingChanged
        : stateChanged ? ifTheStateChanged : ifTheSubtermChanged;
  }
}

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
import mdt.core.engine.shape.Congruence;
import mdt.core.engine.shape.Exclusion;

/** A congruence rule that a run can stay inside for many steps. */
public final class Decomposition implements Move {
  final CompiledRule rule;
  final Congruence shape;
  public final RuleSelector inner;
  final boolean guards;

  /** The instruction that asks the part to step, and its place. */
  public final Instruction.Call call;

  public final int at;

  /** The register that the part can be put back in without building the whole, or -1. */
  final int register;

  // By number, the rules that are known to fail once the part takes no more steps.
  private final boolean[] ifNothingChanged;
  private final boolean[] ifThePartChanged;
  private final boolean[] ifTheStateChanged;

  /**
   * The registers in which the part's step would give what is guarded against, and the empty lists
   * for them.
   */
  private final Map<Integer, Term<?>> silences = new HashMap<>();

  /** Takes, by number, the earlier rules that failed whatever the part is. */
  private Decomposition(
      CompiledRule rule, Congruence shape, RuleSelector outer, boolean[] ignoring) {
    int last = rule.ops.length - 1;
    while (!(rule.ops[last] instanceof Instruction.Call)) {
      last--;
    }
    this.rule = rule;
    this.shape = shape;
    this.guards = !shape.guarded().isEmpty();
    this.at = last;
    this.call = (Instruction.Call) rule.ops[last];
    this.inner = outer.inner(call.callee(), shape.inner());
    Judgment step = inner.procedure.judgment;
    for (Entity.Emitted<?> entity : shape.guarded()) {
      int position = step.positionOf(entity);
      silences.put(
          call.to() + position - Procedure.inputsBefore(step, position), entity.none().apply());
    }
    this.register =
        shape.path().size() == 1
            ? outer.table.soleRegister(shape.subject(), shape.path().get(0))
            : -1;
    this.ifNothingChanged = new boolean[ignoring.length];
    Arrays.fill(ifNothingChanged, 0, rule.number + 1, true);
    this.ifThePartChanged = ignoring;
    ifThePartChanged[rule.number] = true;
    this.ifTheStateChanged = new boolean[ignoring.length];
    ifTheStateChanged[rule.number] = true;
  }

  /**
   * A run may stay inside a congruence if, while the part goes on stepping, no earlier rule can
   * start to apply: each must ignore the part and the state, or exclude its stepping.
   */
  static Optional<Decomposition> of(CompiledRule compiled, RuleSelector site, Language language) {
    Congruence shape = Congruence.of(compiled.rule).orElse(null);
    if (shape == null || shape.subject() != site.subject) {
      return Optional.empty();
    }
    List<Rule> all = language.rules(site.procedure.judgment);
    boolean[] ignoring = new boolean[all.size()];
    for (Rule earlier : language.candidates(compiled.rule.conclusion())) {
      if (earlier.equals(compiled.rule)) {
        break;
      }
      boolean ignores = shape.isIgnoredBy(earlier);
      ignoring[all.indexOf(earlier)] = ignores;
      if ((!ignores || Congruence.readsState(earlier))
          && !shape.leavesTo(earlier)
          && !Exclusion.ofRules(language, earlier, compiled.rule)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Decomposition(compiled, shape, site, ignoring));
  }

  /** Tells whether any rule may fit the part. */
  boolean mayStep(Machine machine, Term<?>[] registers) {
    if (inner.table.indexed >= 0) {
      machine.operations.force(registers, call.from()[inner.table.indexed]);
    }
    return inner.table.rules(registers, call.from()).length > 0;
  }

  /** Builds the whole around a part, in the rule's registers. */
  Term<?> plug(Machine machine, Term<?>[] registers, Term<?> part) {
    registers[call.to()] = part;
    if (guards) {
      silences.forEach((register, none) -> registers[register] = none);
    }
    machine.run(rule, at + 1, rule.ops.length, registers);
    return registers[rule.outputs[0]];
  }

  /** Returns, by number, the rules that are known to fail now that the part takes no more steps. */
  boolean[] ruledOut(boolean partChanged, boolean stateChanged) {
    return !partChanged ? ifNothingChanged : stateChanged ? ifTheStateChanged : ifThePartChanged;
  }
}

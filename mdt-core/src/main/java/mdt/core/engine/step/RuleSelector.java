package mdt.core.engine.step;

import java.util.List;
import java.util.stream.IntStream;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.machine.Answer;
import mdt.core.engine.machine.CompiledRule;
import mdt.core.engine.machine.Instruction;
import mdt.core.engine.machine.Machine;
import mdt.core.engine.machine.Procedure;
import mdt.core.engine.machine.RuleTable;
import mdt.core.engine.shape.Exclusion;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the {@link Move} for a term, by the first rule of a step judgment that applies. It starts
 * as an interpreter, and hands itself to the {@link Jit} once it is hot. It is safe to share.
 */
public final class RuleSelector {
  // A descent is futile if the subterm takes no step. Proving that finished terms never step costs
  // about as much as this many futile descents.
  private static final int FUTILE_DESCENTS = 2_000;

  final Procedure procedure;
  public final RuleTable table;

  /** Which input of the judgment is the term that steps. */
  final int subject;

  final EntityState.Layout layout;
  public final boolean[] noneRuledOut;

  private final Selectors selectors;
  private final Selectors.Key key;
  private final Language language;

  // Threads may race on the fields below. At worst a value is worked out twice.
  private final @Nullable Move[] moves;
  private Jit.@Nullable Code compiledCode;
  private int futile;

  /**
   * Asks whether the term is finished. It is set once finished terms are proved not to step, and
   * spares a walk through each large value.
   */
  public Instruction.@Nullable Call finishedTest;

  private long interpreted;
  private long nextCompilation;
  private boolean hasMetNewRules;

  RuleSelector(Selectors selectors, Selectors.Key key) {
    this.selectors = selectors;
    this.key = key;
    this.language = selectors.procedures.language;
    this.procedure = key.step();
    this.layout = new EntityState.Layout(procedure.judgment, key.entities());

    this.table = procedure.table();
    this.subject = key.subject();

    this.noneRuledOut = new boolean[language.rules(procedure.judgment).size()];
    this.moves = new Move[noneRuledOut.length];
    this.nextCompilation = selectors.choicesUntilHot;
  }

  /** Returns the selector for a premise that steps a subterm, in the same kind of run. */
  RuleSelector inner(Procedure callee, int input) {
    return selectors.get(new Selectors.Key(callee, input, key.entities(), key.finished()));
  }

  /**
   * Returns the move of the first rule that applies to the inputs in some registers, if any rule
   * does.
   *
   * @param isOpen whether the registers are {@linkplain RuleTable#open open} already
   * @param ruledOut by rule number, the rules that are known to fail
   */
  @Nullable Move choose(Machine machine, Term<?>[] registers, boolean isOpen, boolean[] ruledOut) {
    Jit.Code code = compiledCode;
    return code == null || machine.operations.mayHoldRopes(registers, table.firstFree)
        ? interpret(machine, registers, isOpen, ruledOut)
        : code.choose(machine, registers, isOpen, ruledOut);
  }

  /** Does what {@link #choose} does, without the JIT. */
  public @Nullable Move interpret(
      Machine machine, Term<?>[] registers, boolean isOpen, boolean[] ruledOut) {
    if (++interpreted > nextCompilation && hasMetNewRules) {
      compile();
    }
    Instruction.Call test = finishedTest;
    if (test != null && ruledOut == noneRuledOut && !isOpen && machine.holds(test, registers)) {
      return null;
    }
    for (CompiledRule rule : isOpen ? table.reopen(registers) : table.open(registers)) {
      Move move = ruledOut[rule.number] ? null : attempt(machine, rule, registers);
      if (move != null) {
        return move;
      }
    }
    return null;
  }

  private @Nullable Move attempt(Machine machine, CompiledRule rule, Term<?>[] registers) {
    Move move = move(rule);
    int end =
        move instanceof Decomposition decomposition ? decomposition.at : rule.instructions.length;
    int stop = machine.run(rule, 0, end, registers);
    if (stop == end) {
      return move instanceof Decomposition decomposition
              && !decomposition.mayStep(machine, registers)
          ? null
          : move;
    }
    Answer first = machine.finish(rule, stop, registers);
    for (int i = 0; first != null && i < first.outputs.length; i++) {
      registers[rule.outputs[i]] = first.outputs[i];
    }
    return first == null ? null : move;
  }

  public Move move(CompiledRule rule) {
    Move move = moves[rule.number];
    if (move == null) {
      move =
          Decomposition.of(rule, this, language)
              .map(Move.class::cast)
              .orElseGet(() -> new Contraction(rule, this));
      moves[rule.number] = move;
      hasMetNewRules = true;
    }
    return move;
  }

  /** Tells whether some instance of a pattern may be a finished program, or a part of one. */
  boolean mayBeFinished(Term<?> pattern) {
    if (!(pattern instanceof Node<?> form) || form.isCall()) {
      return true;
    }
    for (Rule rule : language.rules(key.finished().judgment)) {
      for (Term<?> finished : rule.conclusion().inputs()) {
        if (!finished.sort().equals(form.sort())
            || !(finished instanceof Node)
            || form.constructor().built(finished)) {
          return true;
        }
      }
    }
    return false;
  }

  public boolean hasMet(CompiledRule rule) {
    return moves[rule.number] != null;
  }

  /**
   * The JIT covers only the rules that runs have met, since recognising a decomposition is costly.
   */
  private synchronized void compile() {
    if (hasMetNewRules) {
      compiledCode = selectors.jit.compile(this).orElse(compiledCode);
      hasMetNewRules = false;
      nextCompilation = interpreted + selectors.choicesUntilHot;
    }
  }

  /** Notes that a run went into a subterm that took no step. */
  void noteFutileDescent() {
    if (futile < FUTILE_DESCENTS && ++futile == FUTILE_DESCENTS && leavesFinishedTermsAlone()) {
      finishedTest =
          new Instruction.Call(key.finished(), new int[] {subject}, 0, /* onlyHandedUp= */ false);
      compiledCode = null;
      hasMetNewRules = true;
    }
  }

  private boolean leavesFinishedTermsAlone() {
    Judgment step = procedure.judgment;
    Judgment finished = key.finished().judgment;
    int position =
        IntStream.range(0, step.positions().size()).filter(step::isInput).toArray()[subject];
    return finished.positions().equals(List.of(step.positions().get(position)))
        && Exclusion.ofJudgments(language, finished, 0, step, position);
  }
}

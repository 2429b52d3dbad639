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
 * A step judgment, with the input that a step replaces. It chooses what a run does with a term, and
 * is safe to share.
 */
public final class RuleSelector {
  // Showing that finished terms take no step costs about as much as this many futile descents.
  private static final int FUTILE_DESCENTS = 2_000;

  final Procedure procedure;
  public final RuleTable table;
  final int subject;

  final EntityState.Layout layout;
  public final boolean[] noneRuledOut;

  private final Selectors selectors;
  private final Selectors.Key key;
  private final Language language;

  // Threads may race on the rest. Each value is immutable, and at worst is worked out twice.
  private final @Nullable Move[] moves;
  private Jit.@Nullable Code generated;
  private int futile;

  /**
   * Asks whether the term is finished, once that is known to spare a walk through a large value.
   */
  public Instruction.@Nullable Call finishing;

  private long interpreted;
  private long nextGeneration;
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
    this.nextGeneration = selectors.choicesUntilHot;
  }

  /** Returns the selector for a premise that steps a subterm, in the same kind of run. */
  RuleSelector inner(Procedure callee, int input) {
    return selectors.get(new Selectors.Key(callee, input, key.entities(), key.finished()));
  }

  /**
   * Returns the move by the first rule that applies to the inputs in some registers, if any does.
   *
   * @param isOpen whether the indexed input's arguments are in their registers already
   * @param ruledOut by number, the rules that are known to fail
   */
  @Nullable Move choose(Machine machine, Term<?>[] frame, boolean isOpen, boolean[] ruledOut) {
    Jit.Code code = generated;
    return code == null || machine.operations.mayHoldRopes(frame, table.firstFree)
        ? interpret(machine, frame, isOpen, ruledOut)
        : code.choose(machine, frame, isOpen, ruledOut);
  }

  /** Generated code turns to this for whatever it does not cover. */
  public @Nullable Move interpret(
      Machine machine, Term<?>[] frame, boolean isOpen, boolean[] ruledOut) {
    if (++interpreted > nextGeneration && hasMetNewRules) {
      generate();
    }
    Instruction.Call test = finishing;
    if (test != null && ruledOut == noneRuledOut && !isOpen && machine.holds(test, frame)) {
      return null;
    }
    for (CompiledRule rule : isOpen ? table.reopen(frame) : table.open(frame)) {
      Move move = ruledOut[rule.number] ? null : attempt(machine, rule, frame);
      if (move != null) {
        return move;
      }
    }
    return null;
  }

  private @Nullable Move attempt(Machine machine, CompiledRule rule, Term<?>[] frame) {
    Move move = move(rule);
    int end = move instanceof Decomposition descent ? descent.at : rule.ops.length;
    int stop = machine.run(rule, 0, end, frame);
    if (stop == end) {
      return move instanceof Decomposition descent && !descent.mayStep(machine, frame)
          ? null
          : move;
    }
    Answer first = machine.finish(rule, stop, frame);
    for (int i = 0; first != null && i < first.outputs.length; i++) {
      frame[rule.outputs[i]] = first.outputs[i];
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

  /** Tells whether the rules for finished programs leave room for an instance of a pattern. */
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

  /** Only the rules that runs have met are covered, since working out a descent is costly. */
  private synchronized void generate() {
    if (hasMetNewRules) {
      generated = selectors.jit.compile(this).orElse(generated);
      hasMetNewRules = false;
      nextGeneration = interpreted + selectors.choicesUntilHot;
    }
  }

  /** Notes that a run came here for a part that took no step. */
  void noteFutileDescent() {
    if (futile < FUTILE_DESCENTS && ++futile == FUTILE_DESCENTS && leavesFinishedTermsAlone()) {
      finishing =
          new Instruction.Call(key.finished(), new int[] {subject}, 0, /* onlyHandedUp= */ false);
      generated = null;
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

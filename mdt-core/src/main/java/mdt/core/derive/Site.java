package mdt.core.derive;

import java.util.List;
import java.util.stream.IntStream;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.shape.Exclusion;
import org.jspecify.annotations.Nullable;

/**
 * A step judgment, with the input that a step replaces. It chooses what a run does with a term, and
 * is safe to share.
 */
final class Site {
  // Showing that finished terms take no step costs about as much as this many futile descents.
  private static final int FUTILE_DESCENTS = 2_000;

  /**
   * What the runs that share a site have in common: their threaded and emitted entities, and what
   * is finished.
   */
  record Run(List<Entity<?>> entities, Procedure finished) {}

  /** What a run does next with the term in focus. */
  sealed interface Move permits Descent, Rewrite {}

  /** Does what {@link #choose} does, by generated code. */
  interface Chooser {
    @Nullable Move choose(Machine machine, Term<?>[] frame, boolean isOpen, boolean[] ruledOut);
  }

  final Procedure procedure;
  final Procedure.Table table;
  final int subject;

  final RunState.Layout layout;
  final boolean[] noneRuledOut;

  private final Solver solver;
  private final Run run;

  // Threads may race on the rest. Each value is immutable, and at worst is worked out twice.
  private final @Nullable Move[] moves;
  private @Nullable Chooser generated;
  private int futile;

  /**
   * Asks whether the term is finished, once that is known to spare a walk through a large value.
   */
  Op.@Nullable Call finishing;

  private long interpreted;
  private long nextGeneration;
  private boolean hasMetNewRules;

  Site(Solver solver, Procedure procedure, int subject, Run run) {
    this.solver = solver;
    this.run = run;
    this.layout = new RunState.Layout(procedure.judgment, run.entities());
    this.procedure = procedure;
    this.table = procedure.table();
    this.subject = subject;

    this.noneRuledOut = new boolean[solver.language.rules(procedure.judgment).size()];
    this.moves = new Move[noneRuledOut.length];
    this.nextGeneration = solver.choicesUntilHot;
  }

  Site site(Procedure callee, int input) {
    return solver.site(callee, input, run);
  }

  /**
   * Returns the move by the first rule that applies to the inputs in some registers, if any does.
   *
   * @param isOpen whether the indexed input's arguments are in their registers already
   * @param ruledOut by number, the rules that are known to fail
   */
  @Nullable Move choose(Machine machine, Term<?>[] frame, boolean isOpen, boolean[] ruledOut) {
    Chooser code = generated;
    return code == null || machine.operations.mayHoldRopes(frame, table.firstFree)
        ? interpret(machine, frame, isOpen, ruledOut)
        : code.choose(machine, frame, isOpen, ruledOut);
  }

  /** Generated code turns to this for whatever it does not cover. */
  @Nullable Move interpret(Machine machine, Term<?>[] frame, boolean isOpen, boolean[] ruledOut) {
    if (++interpreted > nextGeneration && hasMetNewRules) {
      generate();
    }
    Op.Call test = finishing;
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
    int end = move instanceof Descent descent ? descent.at : rule.ops.length;
    int stop = machine.run(rule, 0, end, frame);
    if (stop == end) {
      return move instanceof Descent descent && !descent.mayStep(machine, frame) ? null : move;
    }
    Answer first = machine.finish(rule, stop, frame);
    for (int i = 0; first != null && i < first.outputs.length; i++) {
      frame[rule.outputs[i]] = first.outputs[i];
    }
    return first == null ? null : move;
  }

  Move move(CompiledRule rule) {
    Move move = moves[rule.number];
    if (move == null) {
      move =
          Descent.of(rule, this, solver.language)
              .map(Move.class::cast)
              .orElseGet(() -> new Rewrite(rule, this));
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
    for (Rule rule : solver.language.rules(run.finished().judgment)) {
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

  boolean hasMet(CompiledRule rule) {
    return moves[rule.number] != null;
  }

  /** Only the rules that runs have met are covered, since working out a descent is costly. */
  private synchronized void generate() {
    if (hasMetNewRules) {
      generated = ChooserWriter.write(this).orElse(generated);
      hasMetNewRules = false;
      nextGeneration = interpreted + solver.choicesUntilHot;
    }
  }

  boolean isGenerated() {
    return generated != null;
  }

  /** Notes that a run came here for a part that took no step. */
  void noteFutileDescent() {
    if (futile < FUTILE_DESCENTS && ++futile == FUTILE_DESCENTS && leavesFinishedTermsAlone()) {
      finishing = new Op.Call(run.finished(), new int[] {subject}, 0, /* onlyHandedUp= */ false);
      generated = null;
      hasMetNewRules = true;
    }
  }

  private boolean leavesFinishedTermsAlone() {
    Judgment step = procedure.judgment;
    Judgment finished = run.finished().judgment;
    int position =
        IntStream.range(0, step.positions().size()).filter(step::isInput).toArray()[subject];
    return finished.positions().equals(List.of(step.positions().get(position)))
        && Exclusion.ofJudgments(solver.language, finished, 0, step, position);
  }
}

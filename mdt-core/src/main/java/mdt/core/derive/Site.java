package mdt.core.derive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.internal.shape.Congruence;
import mdt.core.internal.shape.Exclusion;
import org.jspecify.annotations.Nullable;

/** A step judgment, with the input that a step replaces. */
final class Site {
  /** A congruence rule that a run can stay inside for many steps. */
  static final class Descent {
    final CompiledRule rule;
    final Congruence shape;
    final Site outer;
    final Site inner;
    final boolean guards;

    /** The instruction that asks the part to step, and its place. */
    final Op.Call call;

    final int at;

    /** The register that the part can be put back in without building the whole, or -1. */
    final int register;

    /** By number, the earlier rules that failed whatever the part is. */
    private final boolean[] ignoring;

    /**
     * The registers in which the part's step would give what is guarded against, and the empty
     * lists for them.
     */
    private final Map<Integer, Term<?>> silences = new HashMap<>();

    private Descent(CompiledRule rule, Congruence shape, Site outer, boolean[] ignoring) {
      int last = rule.ops.length - 1;
      while (!(rule.ops[last] instanceof Op.Call)) {
        last--;
      }
      this.rule = rule;
      this.shape = shape;
      this.outer = outer;
      this.guards = !shape.guarded().isEmpty();
      this.at = last;
      this.call = (Op.Call) rule.ops[last];
      this.inner = outer.site(call.callee(), shape.inner());
      this.ignoring = ignoring;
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

    /** Tells whether a rule is known to fail, now that the part takes no more steps. */
    boolean hasRuledOut(CompiledRule other, boolean partChanged, boolean stateChanged) {
      return other.number == rule.number
          || (other.number < rule.number
              && (!partChanged || (ignoring[other.number] && !stateChanged)));
    }
  }

  final Procedure procedure;
  final Procedure.Table table;
  final int subject;
  final int[] subjectOnly;
  final RunState.Layout layout;
  private final RunState state;
  private final Language language;
  private final List<Site> sites;
  private final boolean[] analysed;
  private final @Nullable Descent[] descents;
  private @Nullable Boolean finishedTermsStay;

  /** Makes a site, and adds it to a list of those that lead to each other. */
  Site(Language language, Procedure procedure, int subject, RunState state, List<Site> sites) {
    this.language = language;
    this.state = state;
    this.layout = state.layout(procedure.judgment);
    this.procedure = procedure;
    this.table = procedure.table();
    this.subject = subject;
    this.subjectOnly = new int[] {subject};
    this.sites = sites;
    this.analysed = new boolean[language.rules(procedure.judgment).size()];
    this.descents = new Descent[analysed.length];
    sites.add(this);
  }

  private Site site(Procedure callee, int input) {
    for (Site site : sites) {
      if (site.procedure.equals(callee) && site.subject == input) {
        return site;
      }
    }
    return new Site(language, callee, input, state, sites);
  }

  /** Returns null for a rule that must be tried afresh at each step. */
  @Nullable Descent descent(CompiledRule rule) {
    if (!analysed[rule.number]) {
      analysed[rule.number] = true;
      descents[rule.number] = analyse(rule);
    }
    return descents[rule.number];
  }

  /**
   * A run may stay inside a congruence if, while the part goes on stepping, no earlier rule can
   * start to apply: each must ignore the part and the state, or exclude its stepping.
   */
  private @Nullable Descent analyse(CompiledRule compiled) {
    Congruence shape = Congruence.of(compiled.rule).orElse(null);
    if (shape == null || shape.subject() != subject) {
      return null;
    }
    boolean[] ignoring = new boolean[compiled.number];
    for (Rule earlier : language.candidates(compiled.rule.conclusion())) {
      if (earlier.equals(compiled.rule)) {
        break;
      }
      boolean ignores = shape.isIgnoredBy(earlier);
      ignoring[language.rules(procedure.judgment).indexOf(earlier)] = ignores;
      if ((!ignores || Congruence.readsState(earlier))
          && !shape.leavesTo(earlier)
          && !compiled.exclusions.computeIfAbsent(
              earlier, unused -> Exclusion.ofRules(language, earlier, compiled.rule))) {
        return null;
      }
    }
    return new Descent(compiled, shape, this, ignoring);
  }

  /** Tells whether the rules show that a term of which this judgment holds takes no step here. */
  boolean leavesAlone(Judgment finished) {
    if (finishedTermsStay == null) {
      Judgment step = procedure.judgment;
      int position =
          IntStream.range(0, step.positions().size()).filter(step::isInput).toArray()[subject];
      finishedTermsStay =
          finished.positions().equals(List.of(step.positions().get(position)))
              && Exclusion.ofJudgments(language, finished, 0, step, position);
    }
    return finishedTermsStay;
  }
}

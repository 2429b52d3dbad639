package mdt.core.engine.step;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mdt.api.rule.Entity;
import mdt.core.engine.machine.Procedure;
import mdt.core.engine.machine.Procedures;

/**
 * The rule selectors of a language. Runs share them, and so share what was compiled. It is safe to
 * share.
 */
public final class Selectors {
  /**
   * What a selector is for.
   *
   * @param subject which input of the step judgment is the term that steps
   * @param entities the threaded and emitted entities of the whole run
   * @param finished the judgment that says when the whole program is finished
   */
  record Key(Procedure step, int subject, List<Entity<?>> entities, Procedure finished) {}

  final Procedures procedures;
  final Jit jit;
  final int choicesUntilHot;
  private final Map<Key, RuleSelector> selectors = new ConcurrentHashMap<>();

  /** Each selector is handed to the JIT once it has interpreted so many choices. */
  public Selectors(Procedures procedures, Jit jit, int choicesUntilHot) {
    this.procedures = procedures;
    this.jit = jit;
    this.choicesUntilHot = choicesUntilHot;
  }

  RuleSelector get(Key key) {
    return selectors.computeIfAbsent(key, unused -> new RuleSelector(this, key));
  }
}

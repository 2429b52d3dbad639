package mdt.core.eval;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.eval.Code;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.rule.Mentions;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the judgments that step rules use as conditions, such as a record's look-up, to work on
 * run-time values. It is safe to share.
 */
final class AuxiliaryJudgments {
  /**
   * One judgment. It gives only its first answer. If a rule needed a later answer, the program gets
   * stuck, and the rules run it again.
   */
  static final class Compiled {
    private record Clause(Guard.@Nullable Test test, List<Code> outputs) {}

    private final Values values;
    private final List<Clause> clauses = new ArrayList<>();

    /** The constructors whose value rule is a rule of this judgment, and so was checked already. */
    private final BitSet ensured = new BitSet();

    private int frameSize;

    private Compiled(Values values) {
      this.values = values;
    }

    boolean answer(Code[] inputs, int[] outputs, Object[] caller) {
      Interruption.check();
      Object[] frame = new Object[frameSize];
      for (int i = 0; i < inputs.length; i++) {
        frame[i] = inputs[i].run(caller);
      }
      if (isEnsured(frame)) {
        return true;
      }
      for (Clause clause : clauses) {
        if (clause.test() == null || clause.test().passes(frame)) {
          for (int i = 0; i < outputs.length; i++) {
            caller[outputs[i]] = clause.outputs().get(i).run(frame);
          }
          return true;
        }
      }
      return false;
    }

    private boolean isEnsured(Object[] frame) {
      if (ensured.isEmpty() || frame[0] instanceof Suspended) {
        return false;
      }
      int constructor = values.number(frame[0]);
      return constructor >= 0 && ensured.get(constructor);
    }
  }

  final ValueForms forms;
  private final Map<Judgment, Compiled> compiled = new HashMap<>();

  AuxiliaryJudgments(ValueForms forms) {
    this.forms = forms;
  }

  synchronized Compiled of(Judgment judgment) {
    Compiled known = compiled.get(judgment);
    if (known != null) {
      return known;
    }
    Set<Judgment> before = Set.copyOf(compiled.keySet());
    Compiled auxiliary = new Compiled(forms.values);
    compiled.put(judgment, auxiliary);
    for (Rule rule : forms.semantics.language.rules(judgment)) {
      try {
        add(rule, auxiliary);
      } catch (UnsupportedRule unsupported) {
        // The judgments that were compiled meanwhile may use this one, so they go too.
        compiled.keySet().retainAll(before);
        throw unsupported.inAuxiliary(rule);
      }
    }
    return auxiliary;
  }

  private void add(Rule rule, Compiled auxiliary) {
    List<Term<?>> inputs = rule.conclusion().inputs();
    SlotAllocator.Scratch allocator = new SlotAllocator.Scratch(inputs.size());
    Guard guard = new Guard(this, allocator);
    if (Mentions.subterms(rule).anyMatch(Term::isBoundName)) {
      throw new UnsupportedRule("looks under a binder");
    }
    guard.matchSlots(inputs, /* evaluated= */ false);
    rule.premises().forEach(guard::premise);
    List<Code> outputs = rule.conclusion().outputs().stream().map(guard::build).toList();
    auxiliary.clauses.add(new Compiled.Clause(guard.finish(), outputs));
    auxiliary.frameSize = Math.max(auxiliary.frameSize, allocator.size);
    if (inputs.size() == 1
        && inputs.get(0) instanceof Node<?> form
        && forms.valueRule(form.constructor()).equals(Optional.of(rule))) {
      auxiliary.ensured.set(form.constructor().number());
    }
  }

  /** Returns code that gives an entity's initial value. */
  Code initial(Entity<?> entity) {
    return scratchGuard().build(forms.semantics.language.entityTable().initial(entity));
  }

  /** Returns a guard for a rule on its own, as when trying whether the rule is supported. */
  Guard scratchGuard() {
    return new Guard(this, new SlotAllocator.Scratch(0));
  }
}

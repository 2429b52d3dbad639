package mdt.core.eval;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mdt.api.eval.Code;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.rule.Mentions;
import mdt.core.support.Interruption;
import mdt.core.term.Subterms;
import org.jspecify.annotations.Nullable;

/** The judgments that step rules ask, compiled to work on run-time values. It is safe to share. */
final class Helpers {
  /**
   * One judgment. It gives only its first answer; if the rules need another, the program gets stuck
   * and they run it.
   */
  static final class Helper {
    private record Clause(Guard.@Nullable Test test, List<Code> outputs) {}

    private final Values values;
    private final List<Clause> clauses = new ArrayList<>();

    /** The constructors whose values are made only where this holds of them. */
    private final BitSet ensured = new BitSet();

    private int frameSize;

    private Helper(Values values) {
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

  final Forms forms;
  private final Map<Judgment, Helper> compiled = new HashMap<>();

  Helpers(Forms forms) {
    this.forms = forms;
  }

  synchronized Helper of(Judgment judgment) {
    Helper known = compiled.get(judgment);
    if (known != null) {
      return known;
    }
    Set<Judgment> before = Set.copyOf(compiled.keySet());
    Helper helper = new Helper(forms.values);
    compiled.put(judgment, helper);
    for (Rule rule : forms.semantics.language.rules(judgment)) {
      try {
        add(rule, helper);
      } catch (Unfit unfit) {
        // Those that were compiled meanwhile may rest on this one.
        compiled.keySet().retainAll(before);
        throw unfit.inHelper(rule);
      }
    }
    return helper;
  }

  private void add(Rule rule, Helper helper) {
    List<Term<?>> inputs = rule.conclusion().inputs();
    Registers.Scratch registers = new Registers.Scratch(inputs.size());
    Guard guard = new Guard(this, registers);
    if (Mentions.atoms(rule).stream()
        .flatMap(atom -> atom.arguments().stream())
        .flatMap(Subterms::of)
        .anyMatch(Term::isBoundName)) {
      throw new Unfit("looks under a binder");
    }
    IntStream.range(0, inputs.size()).forEach(i -> guard.match(inputs.get(i), Source.at(i, false)));
    rule.premises().forEach(guard::premise);
    List<Code> outputs = rule.conclusion().outputs().stream().map(guard::build).toList();
    helper.clauses.add(new Helper.Clause(guard.finish(), outputs));
    helper.frameSize = Math.max(helper.frameSize, registers.size);
    if (inputs.size() == 1
        && inputs.get(0) instanceof Node<?> form
        && forms.valueRule(form.constructor()).equals(Optional.of(rule))) {
      helper.ensured.set(form.constructor().number());
    }
  }

  /** Returns code that gives an entity's initial value. */
  Code initial(Entity<?> entity) {
    Term<?> initial =
        Iterables.find(forms.semantics.language.entities(), one -> one.entity().equals(entity))
            .initial()
            .orElseThrow();
    return new Guard(this, new Registers.Scratch(0)).build(initial);
  }
}

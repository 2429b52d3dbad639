package mdt.core.engine.shape;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * The shape of a congruence rule, which steps a term by stepping one subterm and asks nothing else
 * of that subterm: {@code conditions, J'(…, e) = e' ⊢ J(…, C[e]) = C[e']}.
 *
 * @param subject which input of the conclusion is {@code C[e]}
 * @param inner which input of the last premise is {@code e}
 * @param path the argument positions that lead from {@code C[e]} down to {@code e}
 * @param guarded the entities of which the subterm's step must emit nothing. The rule hands all
 *     other entities on.
 */
public record CongruenceRule(
    int subject, int inner, List<Integer> path, List<Entity.Emitted<?>> guarded) {
  public static Optional<CongruenceRule> of(Rule rule) {
    List<Term<?>> outputs = rule.conclusion().base().outputs();
    if (rule.premises().isEmpty() || outputs.size() != 1 || outputs.get(0).hasCall()) {
      return Optional.empty();
    }
    Atom last = Iterables.getLast(rule.premises()).base();
    if (!(last.relation() instanceof Judgment) || last.outputs().size() != 1) {
      return Optional.empty();
    }
    List<Var<?>> read = variablesRead(rule);
    List<Entity.Emitted<?>> guarded = new ArrayList<>();
    if (!handsOn(rule.conclusion(), Iterables.getLast(rule.premises()), read, guarded)) {
      return Optional.empty();
    }
    Term<?> after = last.outputs().get(0);
    for (int inner = 0; inner < last.inputs().size(); inner++) {
      Term<?> before = last.inputs().get(inner);
      if (after instanceof Var
          && after.sort().equals(before.sort())
          && Collections.frequency(read, after) == 1
          && Collections.frequency(read, before) == 2) {
        for (int subject = 0; subject < rule.conclusion().base().inputs().size(); subject++) {
          Term<?> whole = rule.conclusion().inputs().get(subject);
          List<Integer> path = new ArrayList<>();
          if (find(whole, before, path)
              && whole
                  .substitute(variable -> variable.equals(before) ? after : variable)
                  .equals(outputs.get(0))) {
            return Optional.of(new CongruenceRule(subject, inner, path, guarded));
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Tells whether a rule only hands each entity on, or guards against it. It adds the entities of
   * the second kind to {@code guarded}.
   */
  private static boolean handsOn(
      Atom whole, Atom part, List<Var<?>> read, List<Entity.Emitted<?>> guarded) {
    boolean handsOn = true;
    for (Entity<?> entity : Iterables.concat(whole.entities(), part.entities())) {
      List<Term<?>> outer = whole.mention(entity);
      List<Term<?>> inner = part.mention(entity);
      if (entity instanceof Entity.Emitted<?> emitted
          && !outer.isEmpty()
          && emitted.none().built(outer.get(0))) {
        handsOn &= inner.isEmpty() || inner.equals(outer);
        if (!inner.isEmpty() && !guarded.contains(emitted)) {
          guarded.add(emitted);
        }
      } else if (entity instanceof Entity.Threaded && inner.isEmpty()) {
        handsOn &=
            outer.get(0).equals(outer.get(1)) && Collections.frequency(read, outer.get(0)) == 1;
      } else if (!(entity instanceof Entity.Inherited)) {
        handsOn &=
            inner.equals(outer)
                && Collections.frequency(read, Iterables.getLast(inner)) == 1
                && (inner.size() == 1 || Collections.frequency(read, inner.get(0)) == 2);
      }
    }
    return handsOn;
  }

  /** Tells whether another rule applies or fails whatever the subterm is. */
  public boolean isIgnoredBy(Rule other) {
    Term<?> pattern = subtermIn(other);
    return pattern instanceof Var && Collections.frequency(variablesRead(other), pattern) == 1;
  }

  /**
   * Tells whether another rule is a handler: it covers the steps of the subterm that this
   * congruence guards against.
   */
  public boolean leavesTo(Rule other) {
    Term<?> part = subtermIn(other);
    return other.premises().stream()
        .anyMatch(
            premise ->
                premise.inputs().contains(part)
                    && guarded.stream()
                        .anyMatch(
                            entity ->
                                premise.mention(entity).stream()
                                    .anyMatch(list -> !entity.values(list).isEmpty())));
  }

  private Term<?> subtermIn(Rule other) {
    Term<?> pattern = other.conclusion().inputs().get(subject);
    for (int position : path) {
      if (pattern instanceof Node<?> node && !node.isCall() && position < node.arity()) {
        pattern = node.argument(position);
      }
    }
    return pattern;
  }

  /** Tells whether a threaded entity can decide whether a rule applies. */
  public static boolean readsState(Rule rule) {
    Atom conclusion = rule.conclusion();
    return conclusion.entities().stream()
        .anyMatch(
            entity ->
                entity instanceof Entity.Threaded
                    && Collections.frequency(variablesRead(rule), conclusion.mention(entity).get(0))
                        != 1);
  }

  /** Returns each occurrence of a variable, but for those in the conclusion's outputs. */
  private static List<Var<?>> variablesRead(Rule rule) {
    List<Var<?>> read = rule.conclusion().inputVariables();
    for (Atom premise : rule.premises()) {
      read.addAll(premise.inputVariables());
      read.addAll(premise.outputVariables());
    }
    return read;
  }

  private static boolean find(Term<?> whole, Term<?> part, List<Integer> path) {
    if (whole instanceof Node<?> node) {
      for (int i = 0; i < node.arity(); i++) {
        if (find(node.argument(i), part, path)) {
          path.add(0, i);
          return true;
        }
      }
    }
    return whole.equals(part);
  }
}

package mdt.core.engine.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.TermPatterns;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/** A rule as instructions: match the inputs, run each premise, and build the outputs. */
public final class CompiledRule {
  public final Rule rule;

  /** Its place among the rules of its judgment. */
  public final int number;

  public final Instruction[] ops;
  public final int[] outputs;
  final int registers;

  private final int[] premiseStarts;
  private final Map<Var<?>, Integer> places = new HashMap<>();

  /**
   * The registers with the program's own names: for the letter of each binder, and for each
   * variable that was matched.
   */
  private final Map<Object, Integer> names = new HashMap<>();

  private final Scopes scopes;

  /**
   * Compiles a rule.
   *
   * @param firstFree the first register after the inputs and the arguments of the indexed one,
   *     which {@link RuleTable#open} fills
   */
  CompiledRule(Rule rule, int number, int indexed, int firstFree, Procedures procedures) {
    this.scopes = procedures.language.scopes();
    this.rule = rule;
    this.number = number;
    Assembly code = new Assembly(firstFree);
    List<Term<?>> inputs = rule.conclusion().inputs();
    for (int i = 0; i < inputs.size(); i++) {
      if (i == indexed && inputs.get(i) instanceof Node<?> node && !node.isCall()) {
        noteVariable(node, i);
        code.matchAll(node.arguments(), inputs.size());
      } else {
        code.match(inputs.get(i), i);
      }
    }
    code.compareCalls();
    premiseStarts = new int[rule.premises().size()];
    for (int i = 0; i < premiseStarts.length; i++) {
      premiseStarts[i] = code.ops.size();
      code.premise(rule.premises().get(i), procedures);
    }
    outputs = code.buildAll(rule.conclusion().outputs());

    ops = code.ops.toArray(new Instruction[0]);
    registers = code.free;
  }

  int register(Var<?> variable) {
    return Objects.requireNonNull(places.get(variable));
  }

  /** Puts into a term of the rule what the registers hold for the known variables. */
  Atom instance(Atom atom, Term<?>[] frame, Set<Var<?>> known) {
    return new Atom(
        atom.relation(),
        atom.arguments().stream().<Term<?>>map(term -> instance(term, frame, known)).toList());
  }

  private Term<?> instance(Term<?> pattern, Term<?>[] frame, Set<Var<?>> known) {
    Integer place =
        pattern instanceof Var<?> variable && known.contains(variable)
            ? places.get(variable)
            : named(pattern);
    if (place != null && frame[place] != null && frame[place].sort().equals(pattern.sort())) {
      return frame[place];
    }
    if (pattern instanceof Node<?> node && !isConstant(node)) {
      Node<?> built =
          node.constructor()
              .apply(node.arguments().stream().map(part -> instance(part, frame, known)).toList());
      return built.isCall() ? Substitution.lazily(scopes, built) : built;
    }
    return pattern;
  }

  /**
   * Writes out a use of the rule, over the derivations that its calls have left at their places.
   */
  Derivation derivation(Term<?>[] frame, Derivation[] above) {
    List<Term<?>> terms = new ArrayList<>();
    for (Var<?> variable : rule.variables()) {
      terms.add(frame[register(variable)]);
    }
    List<Derivation> premises = new ArrayList<>();
    for (Derivation premise : above) {
      if (premise != null) {
        premises.add(premise);
      }
    }
    Derivation derivation = Derivation.of(rule, terms, premises);
    if (scopes.isEmpty()) {
      return derivation;
    }
    Atom conclusion = instance(rule.conclusion(), frame, Set.copyOf(rule.variables()));
    return derivation.stating(Substitution.evaluate(scopes, conclusion));
  }

  private void noteVariable(Node<?> pattern, int register) {
    if (scopes.ofBound(pattern) != null) {
      names.putIfAbsent(pattern, register);
    }
  }

  private @Nullable Integer named(Term<?> pattern) {
    return names.get(pattern.isBoundName() ? pattern.toString() : pattern);
  }

  private boolean isConstant(Node<?> node) {
    return node.isGround() && (scopes.isPlain(node) || scopes.ofBound(node) != null);
  }

  /** Returns the premise that an instruction belongs to, or -1 if it matches the conclusion. */
  int premiseAt(int op) {
    int premise = premiseStarts.length - 1;
    while (premise >= 0 && premiseStarts[premise] > op) {
      premise--;
    }
    return premise;
  }

  private final class Assembly {
    final List<Instruction> ops = new ArrayList<>();

    /**
     * The substitutions in the patterns being matched, by their registers. They wait for the other
     * variables.
     */
    final Map<Integer, Term<?>> calls = new LinkedHashMap<>();

    int free;

    Assembly(int free) {
      this.free = free;
    }

    void premise(Atom premise, Procedures procedures) {
      int[] from = buildAll(premise.inputs());
      List<Term<?>> results = premise.outputs();
      int to = reserve(results.size());
      if (premise.relation() instanceof Judgment judgment) {
        boolean onlyHandedUp =
            !judgment.equals(rule.judgment())
                && results.stream()
                    .allMatch(
                        result ->
                            result instanceof Var
                                && !places.containsKey(result)
                                && TermPatterns.occurrences(result, rule.premises()) == 1);
        ops.add(new Instruction.Call(procedures.get(judgment), from, to, onlyHandedUp));
      } else if (premise.relation() instanceof Primitive primitive) {
        ops.add(new Instruction.Compute(primitive, from, to));
      } else {
        ops.add(new Instruction.Compare(from[0], from[1], /* equal= */ false));
      }
      matchAll(results, to);
      compareCalls();
    }

    void compareCalls() {
      calls.forEach(
          (register, call) -> {
            int built = build(call);
            ops.add(new Instruction.Compare(register, built, /* equal= */ true));
          });
      calls.clear();
    }

    void matchCall(Node<?> call, int register) {
      Scopes.Operation operation = Objects.requireNonNull(scopes.operation(call.constructor()));
      if (operation.shifts()) {
        int to = reserve(1);
        ops.add(
            new Instruction.Unshift(
                operation.kind(), scopes.value(operation.kind(), call.argument(0)), register, to));
        match(call.argument(1), to);
      } else {
        calls.put(register, call);
      }
    }

    void matchAll(List<Term<?>> patterns, int first) {
      for (int i = 0; i < patterns.size(); i++) {
        match(patterns.get(i), first + i);
      }
    }

    void match(Term<?> pattern, int register) {
      if (pattern.isCall()) {
        matchCall((Node<?>) pattern, register);
      } else if (pattern.isBoundName()) {
        names.putIfAbsent(pattern.toString(), register);
      } else if (pattern instanceof Node<?> node) {
        noteVariable(node, register);
        int to = reserve(node.arity());
        ops.add(new Instruction.Unpack(register, node.constructor(), to));
        matchAll(node.arguments(), to);
      } else if (pattern instanceof Var<?> variable && !places.containsKey(variable)) {
        places.put(variable, register);
      } else {
        int other = build(pattern);
        ops.add(new Instruction.Compare(register, other, /* equal= */ true));
      }
    }

    int[] buildAll(List<Term<?>> patterns) {
      int[] built = new int[patterns.size()];
      for (int i = 0; i < built.length; i++) {
        built[i] = build(patterns.get(i));
      }
      return built;
    }

    int build(Term<?> pattern) {
      if (pattern instanceof Var<?> variable) {
        return register(variable);
      }
      Integer named = named(pattern);
      if (named != null) {
        return named;
      }
      int to = reserve(1);
      Instruction op =
          !(pattern instanceof Node<?> node) || isConstant(node)
              ? new Instruction.Load(pattern, to)
              : node.isCall()
                  ? new Instruction.Apply(node.constructor(), buildAll(node.arguments()), to)
                  : new Instruction.Build(node.constructor(), buildAll(node.arguments()), to);
      ops.add(op);
      return to;
    }

    int reserve(int count) {
      free += count;
      return free - count;
    }
  }
}

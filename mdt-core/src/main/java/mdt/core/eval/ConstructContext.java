package mdt.core.eval;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mdt.api.eval.Code;
import mdt.api.eval.Construct;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.eval.Semantics.Binding;

/** One construct of a program while it is compiled, with its slots and the variables in scope. */
final class ConstructContext implements SlotAllocator {
  final Dispatcher dispatcher;
  final Construct at;
  final CasePlans plans;
  final Semantics semantics;

  /** The construct, with stand-ins for the literals that are only known at run time. */
  final Node<?> node;

  /** Its arguments before any is evaluated. */
  final List<StagedValue> arguments = new ArrayList<>();

  ConstructContext(Dispatcher dispatcher, Construct at) {
    this.dispatcher = dispatcher;
    this.at = at;
    this.plans = dispatcher.plans;
    this.semantics = plans.semantics;
    Map<Integer, Name> literalHoles = new HashMap<>();
    this.node = ValueHoles.open(at.term(), literalHoles);
    for (int i = 0; i < node.arity(); i++) {
      Name hole = literalHoles.get(i);
      arguments.add(
          hole == null
              ? StagedValue.of(node.argument(i), this)
              : StagedValue.at(slotOf(hole), true));
    }
  }

  Guard newGuard() {
    return new Guard(plans.auxiliaries, this);
  }

  @Override
  public int newSlot() {
    return at.slot();
  }

  @Override
  public int slotOf(Name hole) {
    return at.slotOfHidden(hole).orElseThrow();
  }

  /** Returns the name of a new hole for a slot. It is in scope until the construct is compiled. */
  Name holeFor(int slot) {
    Name name = dispatcher.newHole();
    at.bind(name, slot);
    return name;
  }

  @Override
  public Code quote(Node<?> code) {
    Name[] holes =
        dispatcher.names(code).stream().filter(ValueHoles::isHoleName).toArray(Name[]::new);
    int[] slots = Stream.of(holes).mapToInt(this::slotOf).toArray();
    if (holes.length == 0) {
      return new Values.Constant(new Suspended(code, holes, new Object[0]));
    }
    return frame -> {
      Object[] values = new Object[slots.length];
      for (int i = 0; i < slots.length; i++) {
        values[i] = frame[slots[i]];
      }
      return new Suspended(code, holes, values);
    };
  }

  /** Returns the variables in scope that a term may look up, with their slots. */
  Map<Name, Integer> variablesOf(Term<?> term) {
    Map<Name, Integer> slots = new LinkedHashMap<>();
    for (Name name :
        semantics.environments == null
            ? Set.<Name>of()
            : Sets.union(dispatcher.names(term), semantics.fixedNames)) {
      if (!ValueHoles.isHoleName(name)) {
        at.slotOf(name).ifPresent(slot -> slots.put(name, slot));
      }
    }
    return slots;
  }

  /** Returns the environment as a term, with only the variables that the construct may look up. */
  Term<?> environment() {
    Term<?> list = dispatcher.partialEnvironment();
    for (Map.Entry<Name, Integer> variable : variablesOf(node).entrySet()) {
      Term<?> hole = ValueHoles.hole(semantics.sort, holeFor(variable.getValue()));
      list = semantics.bind(list, variable.getKey(), hole);
    }
    return list;
  }

  /** Returns the construct, with holes for the arguments that are in slots. */
  Term<?> term(List<StagedValue> operands) {
    List<Term<?>> parts = new ArrayList<>(node.arguments());
    Map<Integer, Name> literalHoles = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      if (operands.get(i).staticTerm == null) {
        Name hole = holeFor(operands.get(i).slot());
        if (parts.get(i).sort().isLiteral()) {
          literalHoles.put(i, hole);
        } else {
          parts.set(i, ValueHoles.hole(parts.get(i).sort(), hole));
        }
      }
    }
    return ValueHoles.withLiteralHoles(node.constructor().apply(parts), literalHoles);
  }

  /**
   * Compiles a body in another environment. If that ends in {@link ValueHoles#ownEnvironment}, the
   * construct's variables stay visible, and otherwise they are hidden.
   */
  Code within(Term<?> environment, Supplier<Code> body) {
    Deque<Map.Entry<Name, Integer>> bindings = new ArrayDeque<>();
    List<Code> prelude = new ArrayList<>();
    Term<?> rest = environment;
    for (Binding next = semantics.binding(rest); next != null; next = semantics.binding(rest)) {
      Term<?> value = next.value();
      if (!plans.forms.isValue(value)) {
        throw new Restart();
      }
      Name hole = ValueHoles.nameOf(value);
      int slot = hole == null ? keep(at.code(value), prelude) : slotOf(hole);
      bindings.push(Map.entry(Sort.NAME.valueOf(next.name()), slot));
      rest = next.rest();
    }
    boolean own = !semantics.isEmptyEnvironment(rest);
    Supplier<Code> scoped =
        () -> {
          if (!own) {
            at.scope().hideVariables();
          }
          bindings.forEach(binding -> at.bind(binding.getKey(), binding.getValue()));
          return body.get();
        };
    return after(prelude, at.block(scoped));
  }

  /** Adds code to a prelude that keeps a value in a new slot, and returns the slot. */
  int keep(Code value, List<Code> prelude) {
    int slot = newSlot();
    prelude.add(frame -> frame[slot] = value.run(frame));
    return slot;
  }

  static Code after(List<Code> prelude, Code last) {
    Code all = last;
    for (Code earlier : Lists.reverse(prelude)) {
      all = earlier.then(all);
    }
    return all;
  }
}

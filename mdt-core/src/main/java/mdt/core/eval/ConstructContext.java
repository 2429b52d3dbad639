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
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mdt.api.eval.Code;
import mdt.api.eval.Construct;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** One construct of a program, while it is compiled. */
final class ConstructContext implements SlotAllocator {
  final Dispatcher dispatcher;
  final Construct at;
  final Semantics semantics;

  /** The construct, with stand-ins for the literals that are only known at run time. */
  final Node<?> node;

  /** What each of its arguments is at first. */
  final List<StagedValue> arguments = new ArrayList<>();

  ConstructContext(Dispatcher dispatcher, Construct at) {
    this.dispatcher = dispatcher;
    this.at = at;
    this.semantics = dispatcher.plans.semantics;
    Map<Integer, Name> given = new HashMap<>();
    this.node = ValueHoles.open(at.term(), given);
    for (int i = 0; i < node.arity(); i++) {
      Name hole = given.get(i);
      arguments.add(
          hole == null
              ? StagedValue.of(node.argument(i), this)
              : StagedValue.at(slotOf(hole), true));
    }
  }

  @Override
  public int slot() {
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
    Name[] holes = dispatcher.names(code).stream().filter(ValueHoles::isHole).toArray(Name[]::new);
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
      if (!ValueHoles.isHole(name)) {
        at.slotOf(name).ifPresent(slot -> slots.put(name, slot));
      }
    }
    return slots;
  }

  /** Returns the environment as a term, with only the variables that the construct may look up. */
  Term<?> environment() {
    Term<?> list = dispatcher.partialEnvironment();
    for (Map.Entry<Name, Integer> variable : variablesOf(node).entrySet()) {
      list =
          Objects.requireNonNull(semantics.environments)
              .with(
                  list,
                  variable.getKey(),
                  ValueHoles.hole(semantics.sort, holeFor(variable.getValue())));
    }
    return list;
  }

  /** Returns the construct, with holes for the arguments that are in slots. */
  Term<?> term(List<StagedValue> operands) {
    List<Term<?>> parts = new ArrayList<>(node.arguments());
    Map<Integer, Name> given = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      if (operands.get(i).staticTerm == null) {
        Name hole = holeFor(operands.get(i).slot());
        if (parts.get(i).sort().isLiteral()) {
          given.put(i, hole);
        } else {
          parts.set(i, ValueHoles.hole(parts.get(i).sort(), hole));
        }
      }
    }
    return ValueHoles.given(node.constructor().apply(parts), given);
  }

  /**
   * Compiles something in an environment: a list that ends in the empty one, or in the marker for
   * the construct's own.
   */
  Code within(Term<?> environment, Supplier<Code> body) {
    Semantics.Environments lists = Objects.requireNonNull(semantics.environments);
    Deque<Map.Entry<Name, Integer>> bindings = new ArrayDeque<>();
    List<Code> prelude = new ArrayList<>();
    Term<?> rest = environment;
    while (rest instanceof Node<?> link && lists.link().built(link)) {
      Term<?> value = lists.value(link);
      if (!dispatcher.plans.forms.isValue(value)) {
        throw new Restart();
      }
      Name hole = ValueHoles.nameOf(value);
      bindings.push(
          Map.entry(
              Sort.NAME.valueOf(lists.name(link)),
              hole == null ? keep(at.code(value), prelude) : slotOf(hole)));
      rest = lists.rest(link);
    }
    boolean own = !lists.empty().built(rest);
    return after(
        prelude,
        at.block(
            () -> {
              if (!own) {
                at.scope().hideVariables();
              }
              bindings.forEach(binding -> at.bind(binding.getKey(), binding.getValue()));
              return body.get();
            }));
  }

  /** Adds code that keeps a value in a new slot, and returns that. */
  int keep(Code value, List<Code> prelude) {
    int slot = slot();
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

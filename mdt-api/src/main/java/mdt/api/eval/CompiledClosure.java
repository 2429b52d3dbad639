package mdt.api.eval;

import java.util.LinkedHashMap;
import java.util.Map;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;

/** A function value: its code, and a frame that already holds the variables it captured. */
final class CompiledClosure implements Callable {
  /**
   * The term that such functions are made from, and the slot of each variable that they capture.
   */
  record Lambda(Node<?> term, Map<SymbolTable.Binding, Integer> slots) {}

  private final Lambda lambda;
  private final Object[] captured;
  private final Matcher parameter;
  private final int slot;
  private final Code body;

  CompiledClosure(Object[] captured, Matcher parameter, Code body, Lambda lambda) {
    this.lambda = lambda;
    this.captured = captured;
    this.parameter = parameter;
    this.slot = parameter instanceof VariablePattern binder ? binder.slot() : -1;
    this.body = body;
  }

  @Override
  public Object enter(Object argument) {
    Object[] frame = captured.clone();
    if (slot >= 0) {
      frame[slot] = argument;
    } else if (!parameter.match(argument, frame)) {
      throw new Stuck();
    }
    return body.run(frame);
  }

  Linker.Origin origin() {
    Map<Name, Object> variables = new LinkedHashMap<>();
    lambda.slots().forEach((binding, place) -> variables.put(binding.name, captured[place]));
    return new Linker.Origin(lambda.term(), variables);
  }
}

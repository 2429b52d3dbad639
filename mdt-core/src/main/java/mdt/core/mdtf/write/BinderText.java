package mdt.core.mdtf.write;

import java.util.List;
import java.util.function.Function;
import mdt.api.define.Binding;
import mdt.api.define.Part;
import mdt.api.define.VariableSort;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** Writes the {@code @bind} and {@code @variable} annotations of a production. */
public final class BinderText {
  private BinderText() {}

  /**
   * Returns a constructor's annotations, each after two spaces.
   *
   * @param metavariables a metavariable for each argument
   * @param metavariable gives the metavariable to write for a sort of contexts
   */
  public static String annotations(
      Part part,
      Constructor<?> constructor,
      List<? extends Term<?>> metavariables,
      Function<Sort<?>, String> metavariable) {
    StringBuilder text = new StringBuilder();
    for (Binding binding : part.bindings()) {
      if (binding.constructor().equals(constructor)) {
        text.append("  @bind ").append(metavariables.get(binding.name())).append(" in");
        binding.scope().forEach(argument -> text.append(' ').append(metavariables.get(argument)));
      }
    }
    for (VariableSort<?, ?> variables : part.variableSorts()) {
      if (variables.variable().equals(constructor)) {
        text.append("  @variable")
            .append(
                variables.entry().map(link -> " " + metavariable.apply(link.sort())).orElse(""));
      }
    }
    return text.toString();
  }
}

package mdt.core.export;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Functions;

/**
 * A function's equations, arranged as one definition by pattern matching.
 *
 * @param matched the positions of the parameters that the definition matches on. At any other
 *     position, all the equations have the same variable, which becomes the parameter.
 * @param decreasing the parameter that is smaller in each recursive call
 */
public record FunctionDefinition(
    Constructor<?> function,
    List<Var<?>> parameters,
    List<Integer> matched,
    Var<?> decreasing,
    List<Atom> equations) {

  /** Returns the definitions in one group of mutually recursive equations. */
  public static List<FunctionDefinition> of(List<Atom> group, Functions functions) {
    ImmutableListMultimap<Constructor<?>, Atom> byFunction =
        Multimaps.index(group, equation -> call(equation).constructor());
    return byFunction.keySet().stream()
        .map(function -> of(function, byFunction.get(function), functions))
        .toList();
  }

  private static FunctionDefinition of(
      Constructor<?> function, List<Atom> equations, Functions functions) {
    List<Var<?>> parameters = new ArrayList<>();
    List<Integer> matched = new ArrayList<>();
    for (Sort<?> sort : function.parameters()) {
      int position = parameters.size();
      if (call(equations.get(0)).argument(position) instanceof Var<?> shared
          && equations.stream().allMatch(other -> call(other).argument(position).equals(shared))) {
        parameters.add(shared);
      } else {
        parameters.add(sort.variable((position == 0 ? "at " : "the ") + sort));
        matched.add(position);
      }
    }
    return new FunctionDefinition(
        function, parameters, matched, parameters.get(functions.recursion(function)), equations);
  }

  /** Returns the parameters that the definition matches on. */
  public List<Var<?>> scrutinees() {
    return matched.stream().<Var<?>>map(parameters::get).toList();
  }

  /** Returns an equation's pattern for each of the {@link #scrutinees}. */
  public List<Term<?>> patterns(Atom equation) {
    return matched.stream().<Term<?>>map(call(equation)::argument).toList();
  }

  private static Node<?> call(Atom equation) {
    return (Node<?>) equation.argument(0);
  }
}

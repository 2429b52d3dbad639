package mdt.core.coq;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import mdt.api.rule.Atom;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.kernel.Functions;

/** Writes the functions of a language, such as substitution, as Coq's structural recursions. */
final class Fixpoints {
  private Fixpoints() {}

  static String of(Language language, Gallina coq) {
    StringBuilder out = new StringBuilder();
    for (List<Atom> group : language.functions()) {
      Map<Constructor<?>, List<Atom>> byFunction =
          group.stream()
              .collect(
                  Collectors.groupingBy(
                      equation -> call(equation).constructor(),
                      LinkedHashMap::new,
                      Collectors.toList()));
      out.append(
          byFunction.entrySet().stream()
              .map(
                  one ->
                      function(
                          one.getKey(),
                          one.getValue(),
                          Functions.of(language).recursion(one.getKey()),
                          coq))
              .collect(Collectors.joining("\nwith ", "\nFixpoint ", ".\n")));
    }
    return out.toString();
  }

  private static Node<?> call(Atom equation) {
    return (Node<?>) equation.argument(0);
  }

  /**
   * Only the arguments that some equation takes apart are matched. The others have one letter in
   * them all.
   */
  private static String function(
      Constructor<?> function, List<Atom> equations, int recursion, Gallina coq) {
    List<Var<?>> arguments = new ArrayList<>();
    function
        .parameters()
        .forEach(
            sort -> arguments.add(sort.variable((arguments.isEmpty() ? "at " : "the ") + sort)));
    List<Integer> matched = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      int at = i;
      if (call(equations.get(0)).argument(i) instanceof Var<?> letter
          && equations.stream().allMatch(other -> call(other).argument(at).equals(letter))) {
        arguments.set(i, letter);
      } else {
        matched.add(i);
      }
    }
    Function<List<? extends Term<?>>, String> patterns =
        terms ->
            matched.stream().map(i -> coq.term(terms.get(i))).collect(Collectors.joining(", "));
    return "%s %s {struct %s} : %s :=\n  match %s with%s\n  end"
        .formatted(
            coq.name(function),
            arguments.stream().map(coq::binder).collect(Collectors.joining(" ")),
            coq.term(arguments.get(recursion)),
            coq.name(function.sort()),
            patterns.apply(arguments),
            equations.stream()
                .map(
                    equation ->
                        "\n  | "
                            + patterns.apply(call(equation).arguments())
                            + " => "
                            + coq.term(equation.argument(1)))
                .collect(Collectors.joining()));
  }
}

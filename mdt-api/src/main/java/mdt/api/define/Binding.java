package mdt.api.define;

import java.util.List;
import java.util.stream.Stream;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;

/**
 * Says that a constructor binds a variable. In {@code fun x : T => e}, argument 0 names the
 * variable, and argument 2 is its scope.
 *
 * @param name the argument that names the variable, counted from 0
 * @param scope the arguments in which the variable is bound
 */
public record Binding(Constructor<?> constructor, int name, List<Integer> scope) {
  /**
   * Checks that the name is a {@code Name} or a {@code Label}, and that no argument in the scope is
   * a literal.
   */
  public Binding {
    scope = List.copyOf(scope);
    List<Sort<?>> sorts = constructor.parameters();
    if (scope.isEmpty()
        || Stream.concat(Stream.of(name), scope.stream())
            .anyMatch(index -> index < 0 || index >= sorts.size())) {
      throw new IllegalArgumentException(
          "a binder of "
              + constructor
              + " takes the number of one argument, and those of its scope");
    }
    if (!sorts.get(name).equals(Sort.NAME) && !sorts.get(name).equals(Sort.LABEL)) {
      throw new IllegalArgumentException(
          "only a name can bind, and this argument is of sort " + sorts.get(name));
    }
    for (int index : scope) {
      if (sorts.get(index).isLiteral()) {
        throw new IllegalArgumentException(
            "nothing can be bound in an argument of sort " + sorts.get(index));
      }
    }
  }
}

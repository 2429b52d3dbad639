package mdt.api.define;

import java.util.List;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;

/**
 * Says how declarations stay in force from one program to the next, as in {@code mdt repl}.
 *
 * @param alone how a declaration is typed and run with nothing declared before it
 * @param join makes one declaration of an earlier and a later one
 * @param scope makes a program of a declaration and a program that uses it
 */
public record Declarations(Programs alone, Constructor<?> join, Constructor<?> scope) {
  /** Checks the constructors' sorts. */
  public Declarations {
    Sort<?> sort = alone.program().sort();
    if (!join.sort().equals(sort)
        || !join.parameters().equals(List.of(sort, sort))
        || !scope.parameters().equals(List.of(sort, scope.sort()))) {
      throw new IllegalArgumentException(
          join + " and " + scope + " do not join and scope declarations of sort " + sort);
    }
  }
}

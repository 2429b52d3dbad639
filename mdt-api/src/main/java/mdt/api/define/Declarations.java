package mdt.api.define;

import java.util.List;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;

/**
 * Says how declarations stay in force from one input to the next, as in {@code mdt repl}.
 *
 * @param alone how a declaration is typed and run when nothing is declared before it
 * @param join the constructor that puts two declarations in sequence, such as {@code d1; d2}
 * @param scope the constructor that runs a program under a declaration, such as {@code let d in e}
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

package mdt.core.engine.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.term.TermPatterns;

/**
 * A judgment whose two rules put one list after another, whatever the names:
 *
 * <pre>
 *                 ⊢  J(a, empty) = a
 *   J(a, b) = c   ⊢  J(a, link(b, …)) = link(c, …)
 * </pre>
 *
 * @param rest where the link has the rest of the list
 */
public record Concatenation(Constructor<?> link, int rest) {

  /** Returns the shape of a relation, if it is a concatenation. */
  public static Optional<Concatenation> of(Relation relation, Language language) {
    if (!(relation instanceof Judgment judgment) || judgment.positions().size() != 3) {
      return Optional.empty();
    }
    Sort<?> sort = judgment.positions().get(0).sort();
    List<Rule> rules = language.rules(judgment);
    if (rules.size() != 2
        || !judgment
            .positions()
            .equals(List.of(Position.in(sort), Position.in(sort), Position.out(sort)))
        || language.constructors(sort).size() != 2) {
      return Optional.empty();
    }
    int first = rules.get(0).premises().isEmpty() ? 0 : 1;
    Atom base = rules.get(first).conclusion();
    Atom whole = rules.get(1 - first).conclusion();
    if (!rules.get(first).premises().isEmpty()
        || !(base.argument(1) instanceof Node<?> empty && empty.arity() == 0)
        || !(base.argument(0) instanceof Var)
        || !base.argument(2).equals(base.argument(0))
        || !(whole.argument(1) instanceof Node<?> newer)
        || !(whole.argument(2) instanceof Node<?> both)
        || !newer.constructor().built(both)
        || newer.isCall()) {
      return Optional.empty();
    }
    int rest = newer.constructor().parameters().indexOf(sort);
    if (rest < 0) {
      return Optional.empty();
    }
    List<Term<?>> metavariables = new ArrayList<>(newer.arguments());
    metavariables.addAll(List.of(whole.argument(0), both.argument(rest)));
    boolean fits =
        TermPatterns.areDistinctMetavariables(metavariables)
            && IntStream.range(0, newer.arity())
                .allMatch(i -> i == rest || newer.argument(i).equals(both.argument(i)))
            && rules
                .get(1 - first)
                .premises()
                .equals(
                    List.of(
                        new Atom(
                            judgment,
                            List.of(
                                whole.argument(0), newer.argument(rest), both.argument(rest)))));
    return fits ? Optional.of(new Concatenation(newer.constructor(), rest)) : Optional.empty();
  }
}

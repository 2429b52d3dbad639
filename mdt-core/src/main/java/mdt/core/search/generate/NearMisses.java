package mdt.core.search.generate;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.Subterms;
import mdt.core.term.TermPatterns;

/**
 * Makes programs that are nearly a redex, to test progress. From the rule for {@code fst (v1, v2)}
 * come {@code fst v}, for any value {@code v}, and the pair itself. If some value has a wrong type
 * or lacks a rule, such a program is well typed and stuck.
 */
final class NearMisses {
  private NearMisses() {}

  /** Returns a query for each such shape, whose answers are well typed. */
  static List<SearchQuery> of(SearchSpace space, Programs programs) {
    Var<?> any = programs.program().withSerial(-2);
    Predicate<Term<?>> isCode = term -> term.sort().equals(any.sort());
    // A rule's metavariables are renamed, so that none is taken for the program's.
    UnaryOperator<Atom> apart = atom -> atom.substitute(variable -> variable.withSerial(-1));
    Set<List<Atom>> queries = new LinkedHashSet<>();
    for (RuleTarget target : space.targets(programs.step().relation())) {
      Rule rule = space.rule(target.rule());
      Atom step = apart.apply(rule.conclusion()).base();
      List<Term<?>> subjects = step.inputs().stream().filter(isCode).toList();
      if (subjects.size() != 1
          || !(subjects.get(0) instanceof Node<?> redex)
          || redex.hasCall()
          || step.outputs().isEmpty()) {
        continue;
      }
      for (Term<?> shape : shapes(redex, isCode, any)) {
        List<Atom> atoms =
            Lists.newArrayList(new Atom(Comparison.EQUAL, List.of(programs.program(), shape)));
        if (TermPatterns.mentions(shape, any)) {
          atoms.add(programs.finished(any));
        }
        for (Atom premise : Lists.transform(rule.premises(), apart::apply)) {
          if (premise.arguments().size() == 1
              && TermPatterns.mentions(shape, premise.argument(0))) {
            atoms.add(premise);
          }
        }
        atoms.add(programs.typing());
        queries.add(atoms);
      }
    }
    return queries.stream().map(atoms -> space.query(atoms, List.of(programs.program()))).toList();
  }

  private static List<Term<?>> shapes(Node<?> redex, Predicate<Term<?>> isCode, Var<?> any) {
    Predicate<Term<?>> isPattern = isCode.and(Node.class::isInstance);
    List<Term<?>> shapes = new ArrayList<>();
    for (List<Term<?>> operands : GroundTerms.replacingOne(redex.arguments(), isPattern, any)) {
      shapes.add(redex.constructor().apply(operands));
    }
    Subterms.of(redex)
        .skip(1)
        .filter(isPattern.and(part -> ((Node<?>) part).arguments().stream().anyMatch(isCode)))
        .forEach(shapes::add);
    return shapes;
  }
}

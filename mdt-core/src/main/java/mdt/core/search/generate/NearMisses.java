package mdt.core.search.generate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
 * Programs that are a redex but for one part, which is any finished term, and the parts that a
 * redex takes apart. If a value has a wrong type, or lacks its rule, one of them is stuck.
 */
final class NearMisses {
  private NearMisses() {}

  /** Returns a question for each such shape, whose answers are well typed. */
  static List<SearchQuery> of(SearchSpace space, Programs programs) {
    Var<?> any = programs.program().withSerial(-2);
    Set<List<Atom>> shapes = new LinkedHashSet<>();
    for (RuleTarget target : space.targets(programs.step().relation())) {
      Rule rule = space.language.rules().get(target.rule());
      // Its letters are renamed, so that none is taken for the program's.
      UnaryOperator<Atom> apart = atom -> atom.substitute(variable -> variable.withSerial(-1));
      List<Term<?>> subjects =
          apart.apply(rule.conclusion()).base().inputs().stream()
              .filter(input -> input.sort().equals(any.sort()))
              .toList();
      if (subjects.size() != 1
          || subjects.get(0).hasCall()
          || rule.conclusion().base().outputs().isEmpty()) {
        continue;
      }
      List<Term<?>> own = generalised(subjects.get(0), any);
      Subterms.of(subjects.get(0))
          .skip(1)
          .filter(
              part ->
                  part instanceof Node<?> node
                      && part.sort().equals(any.sort())
                      && node.arguments().stream()
                          .anyMatch(inner -> inner.sort().equals(any.sort())))
          .forEach(own::add);
      for (Term<?> shape : own) {
        List<Atom> atoms =
            new ArrayList<>(
                List.of(new Atom(Comparison.EQUAL, List.of(programs.program(), shape))));
        if (TermPatterns.mentions(shape, any)) {
          atoms.add(programs.finished(any));
        }
        rule.premises().stream()
            .map(apart)
            .filter(
                premise ->
                    premise.arguments().size() == 1
                        && TermPatterns.mentions(shape, premise.argument(0)))
            .forEach(atoms::add);
        atoms.add(programs.typing());
        shapes.add(atoms);
      }
    }
    return shapes.stream().map(atoms -> space.query(atoms, List.of(programs.program()))).toList();
  }

  /** Returns each way to put a variable in place of one pattern within a term. */
  private static List<Term<?>> generalised(Term<?> term, Var<?> any) {
    List<Term<?>> all = new ArrayList<>();
    for (int i = 0; term instanceof Node<?> node && i < node.arity(); i++) {
      Term<?> part = node.argument(i);
      List<Term<?>> options = new ArrayList<>(generalised(part, any));
      if (part instanceof Node && part.sort().equals(any.sort())) {
        options.add(any);
      }
      for (Term<?> option : options) {
        List<Term<?>> parts = new ArrayList<>(node.arguments());
        parts.set(i, option);
        all.add(node.constructor().apply(parts));
      }
    }
    return all;
  }
}

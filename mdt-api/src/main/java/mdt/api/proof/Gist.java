package mdt.api.proof;

import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Primitive;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** What clauses say, without their letters, so that two statements of one theorem compare equal. */
final class Gist {
  private final List<Object> words = new ArrayList<>();

  private Gist() {}

  static List<Object> of(List<Clause> clauses) {
    Gist gist = new Gist();
    for (Clause clause : clauses) {
      List<Formula> parts = new ArrayList<>(List.of(clause.conclusion(), clause.subject()));
      parts.addAll(clause.hypotheses());
      gist.addAll(Clause.class, parts, clause.variables());
    }
    return gist.words;
  }

  private void addAll(Class<?> connective, List<Formula> parts, List<Var<?>> scope) {
    words.add(List.of(connective, parts.size()));
    parts.forEach(part -> add(part, scope));
  }

  private void add(Formula formula, List<Var<?>> scope) {
    if (formula instanceof Formula.And and) {
      addAll(Formula.And.class, and.parts(), scope);
    } else if (formula instanceof Formula.Or or) {
      addAll(Formula.Or.class, or.parts(), scope);
    } else if (formula instanceof Formula.Exists exists) {
      List<Var<?>> inner = new ArrayList<>(scope);
      inner.add(exists.variable());
      words.add(exists.variable().sort());
      add(exists.body(), inner);
    } else if (formula instanceof Atom atom) {
      // Another JAR can restate a primitive's name, but never its code.
      words.add(atom.relation() instanceof Primitive own ? own.name() : atom.relation());
      words.add(atom.arguments().size());
      atom.arguments().forEach(argument -> add(argument, scope));
    }
  }

  private void add(Term<?> term, List<Var<?>> scope) {
    if (term instanceof Node<?> node) {
      words.add(node.constructor());
      node.arguments().forEach(argument -> add(argument, scope));
    } else {
      words.add(List.of(term.sort(), term instanceof Var ? scope.lastIndexOf(term) : term));
    }
  }
}

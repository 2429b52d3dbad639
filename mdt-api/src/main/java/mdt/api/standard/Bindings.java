package mdt.api.standard;

import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;
import static mdt.api.rule.Rule.rule;

import mdt.api.define.Definition;
import mdt.api.notation.ListNotation;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment3;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * A sort of lists of bindings, with look-up and concatenation defined by rules. A later binding
 * shadows an earlier one.
 *
 * @param <L> the sort of the lists
 * @param <V> the sort of what names are bound to
 */
public final class Bindings<L, V> {
  final Constructor0<L> empty;
  final Constructor3<L, Name, V, L> bind;
  private final Sort<L> lists;
  private final Sort<V> values;
  private final Judgment3<L, Name, V> lookUp;
  private final Judgment3<L, L, L> concat;

  Bindings(Sort<L> lists, Sort<V> values) {
    this.lists = lists;
    this.values = values;
    this.empty = lists.constructor("empty" + lists);
    this.bind = lists.constructor("bind" + lists, lists, Sort.NAME, values);
    this.lookUp = Judgment.judgment("lookUp" + lists, in(lists), in(Sort.NAME), out(values));
    this.concat = Judgment.judgment("concat" + lists, in(lists), in(lists), out(lists));
  }

  /** Returns the list with no bindings. */
  public Term<L> empty() {
    return empty.of();
  }

  /** Returns the list with one more binding, which shadows the others. */
  public Term<L> bind(Term<L> rest, Term<Name> name, Term<V> value) {
    return bind.of(rest, name, value);
  }

  /** States that the name's newest binding in the list is to the value. */
  public Atom lookUp(Term<L> list, Term<Name> name, Term<V> value) {
    return lookUp.of(list, name, value);
  }

  /** States that {@code both} has the bindings of {@code newer} after those of {@code older}. */
  public Atom concat(Term<L> older, Term<L> newer, Term<L> both) {
    return concat.of(older, newer, both);
  }

  void define(Definition vocabulary, String item, String listName, String valueName) {
    Var<L> list = lists.variable(listName);
    Var<L> newer = lists.variable(listName + "1");
    Var<L> both = lists.variable(listName + "2");
    Var<V> value = values.variable(valueName);
    Var<V> other = values.variable(valueName + "1");
    Var<Name> x = Sort.NAME.variable("x");
    Var<Name> y = Sort.NAME.variable("y");
    vocabulary.syntax(ListNotation.list(empty, bind, "{", item, ",", "}"));
    vocabulary.judgment(lookUp, "_(_) = _");
    vocabulary.judgment(concat, "_ ++ _ = _");
    vocabulary.rules(
        rule(lists + "-Here").conclude(lookUp(bind(list, x, value), x, value)),
        rule(lists + "-There")
            .given(Formula.differ(x, y), lookUp(list, x, value))
            .conclude(lookUp(bind(list, y, other), x, value)),
        rule(lists + "-Concat-Nil").conclude(concat(list, empty(), list)),
        rule(lists + "-Concat-Bind")
            .given(concat(list, newer, both))
            .conclude(concat(list, bind(newer, x, value), bind(both, x, value))));
  }
}

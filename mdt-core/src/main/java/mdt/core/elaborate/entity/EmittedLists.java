package mdt.core.elaborate.entity;

import java.util.List;
import java.util.function.UnaryOperator;
import mdt.api.define.Definition;
import mdt.api.notation.Notation;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Judgments;

/**
 * An emitted entity becomes a position that holds the list of values emitted. This declares those
 * lists, and the judgment that joins them for a rule with several steps as premises.
 */
final class EmittedLists {
  private EmittedLists() {}

  static Sort<?> sort(Entity.Emitted<?> entity) {
    return entity.none().sort();
  }

  static Atom join(Entity.Emitted<?> entity, Term<?> first, Term<?> second, Term<?> both) {
    Sort<?> lists = sort(entity);
    return new Atom(
        Judgment.judgment(
            "join " + entity, Position.in(lists), Position.in(lists), Position.out(lists)),
        List.of(first, second, both));
  }

  /**
   * Declares the lists. Lists of two or more values exist only if some rule joins lists. Otherwise
   * a rule for {@code @raised()} and a rule for {@code @raised(v)} cover every case.
   *
   * @param gathered whether some rule joins lists
   */
  static void declare(
      Definition feature, Entity.Emitted<?> entity, boolean aborts, boolean gathered) {
    feature.sorts(sort(entity));
    feature.syntax(entity.none(), Notation.atom("[]"));
    feature.syntax(entity.one(), Notation.atom("[_]"));
    if (!gathered) {
      return;
    }
    Var<?> list = sort(entity).variable("k");
    Var<?> value = entity.sort().variable("v");
    Term<?> none = entity.none().apply();
    Term<?> one = entity.one().apply(value);
    feature.judgment((Judgment) join(entity, list, list, list).relation(), "_ ++ _ = _");
    feature.rules(Rule.rule(entity + "-Join-None").conclude(join(entity, none, list, list)));
    if (aborts) {
      feature.rules(Rule.rule(entity + "-Join-First").conclude(join(entity, one, list, one)));
      return;
    }
    feature.syntax(entity.more(), Notation.atom("[_, _]"));
    Var<?> rest = sort(entity).variable("k1");
    Var<?> both = sort(entity).variable("k2");
    Term<?> other = entity.one().apply(entity.sort().variable("w"));
    Term<?> others = entity.more().apply(entity.sort().variable("w"), list);
    UnaryOperator<Term<?>> cons = tail -> entity.more().apply(value, tail);
    feature.rules(
        Rule.rule(entity + "-Join-Last").conclude(join(entity, one, none, one)),
        Rule.rule(entity + "-Join-Two").conclude(join(entity, one, other, cons.apply(other))),
        Rule.rule(entity + "-Join-Front").conclude(join(entity, one, others, cons.apply(others))),
        Rule.rule(entity + "-Join-More")
            .given(join(entity, rest, list, both))
            .conclude(join(entity, cons.apply(rest), list, cons.apply(both))));
  }

  /** Returns the lemma that any two lists can be joined. */
  static Theorem totality(Entity.Emitted<?> entity) {

    Var<?> first = sort(entity).variable("k1");
    Var<?> second = sort(entity).variable("k2");
    Var<?> both = sort(entity).variable("k");
    return Theorem.theorem("what two steps emit of " + entity + " can be joined")
        .on(Judgments.isTerm(first))
        .given(Judgments.isTerm(second))
        .conclude(Formula.exists(both, join(entity, first, second, both)));
  }
}

package mdt.core.elaborate.binder;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.define.Definition;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Judgments;

/**
 * Weakening and the substitution lemma, for variables that have a context. Judgments say how a
 * context gains a variable at some depth, how it loses one for which there is a term, and how it
 * gains any other entry.
 */
final class Contexts {
  private final Folds f;
  private final Constructor<?> link;
  private final Judgment typing;
  private final Judgment lookUp;
  private final int subject;
  private final Judgment gains;
  private final Judgment loses;
  private final Judgment widens;

  /** The constructors of entries that are no variable, such as bounds. */
  private final List<Constructor<?>> others;

  private final Var<?> before;
  private final Var<?> after;

  private Contexts(Folds f, Constructor<?> link, Rule variable, int subject) {
    this.f = f;
    this.link = link;
    this.subject = subject;
    typing = variable.judgment();
    lookUp = (Judgment) variable.premises().get(0).relation();
    before = link.sort().variable("Γ");
    after = link.sort().variable("Γ'");
    Position<?> index = Position.in(f.kind.index);
    Position<?> from = Position.in(link.sort());
    Position<?> to = Position.out(link.sort());
    gains = Judgments.of(link.sort() + " gains an entry", List.of(index, from, to));
    Judgment losing =
        Judgments.of(
            link.sort() + " loses an entry", List.of(index, Position.in(f.kind.sort()), from, to));
    for (Entity<?> entity : typing.entities()) {
      losing = losing.carrying(entity);
    }
    loses = losing;
    widens = Judgments.of(link.sort() + " widens", List.of(from, from));
    others =
        f.constructors.stream()
            .filter(one -> f.kind.extendsAContext(one) && !one.equals(link))
            .toList();
  }

  /**
   * Finds the rule that types any variable by looking it up, as in {@code Γ(x) = T ⊢ Γ ⊢ x : T}.
   */
  static Optional<Contexts> of(Folds f, Collection<Rule> rules) {
    Constructor<?> link = f.kind.declared.entry().orElse(null);
    for (Rule rule : rules) {
      List<Term<?>> terms = rule.conclusion().base().arguments();
      int subject = Iterables.indexOf(terms, f.kind.bound::built);
      if (link != null
          && subject >= 0
          && terms.size() == 3
          && f.kind.context(rule.judgment()) >= 0
          && rule.premises().size() == 1
          && rule.premises().get(0).relation() instanceof Judgment other
          && !other.equals(rule.judgment())
          && rule.premises().get(0).arguments().equals(terms)
          && terms
              .get(3 - subject - f.kind.context(rule.judgment()))
              .sort()
              .equals(link.parameters().get(2))) {
        return Optional.of(new Contexts(f, link, rule, subject));
      }
    }
    return Optional.empty();
  }

  List<Judgment> judgments() {
    return others.isEmpty() ? List.of(gains, loses) : List.of(gains, loses, widens);
  }

  private Atom widens(Term<?> shorter, Term<?> longer) {
    return new Atom(widens, List.of(shorter, longer));
  }

  private Atom gains(Term<?> at, Term<?> shorter, Term<?> longer) {
    return new Atom(gains, List.of(at, shorter, longer));
  }

  private Atom loses(Term<?> at, Term<?> longer, Term<?> shorter) {
    List<Term<?>> terms = new ArrayList<>(List.of(at, f.s, longer, shorter));
    terms.addAll(
        Judgments.general(loses).arguments().subList(terms.size(), loses.positions().size()));
    return new Atom(loses, terms);
  }

  /** States typing, or the look-up, which has the same positions. */
  private Atom typed(Judgment judgment, Term<?> context, Term<?> term, Term<?> type) {
    List<Term<?>> terms = new ArrayList<>(Judgments.general(judgment).arguments());
    int at = f.kind.context(judgment);
    terms.set(at, context);
    terms.set(subject, term);
    terms.set(3 - at - subject, type);
    return new Atom(judgment, terms);
  }

  private Term<?> entry(Term<?> context) {
    return link.apply(context, f.kind.boundName(f.kind.usualName()), type());
  }

  private static Term<?> extended(Constructor<?> other, Term<?> context) {
    List<Term<?>> parts = new ArrayList<>(other.variables(Map.of()));
    parts.set(0, context);
    return other.apply(parts);
  }

  private Term<?> type() {
    return link.parameters().get(2).variable("T");
  }

  void declare(Definition feature) {
    feature.judgment(gains, "_2 gains an entry at _1 as _3");
    feature.judgment(loses, "_3 loses the entry at _1 for _2 as _4");
    String name = link.sort().name();
    feature.rules(
        Rule.rule(name + "-Gains-Here").conclude(gains(f.zero, before, entry(before))),
        Rule.rule(name + "-Gains-There")
            .given(gains(f.c, before, after))
            .conclude(gains(f.next(f.c), entry(before), entry(after))),
        Rule.rule(name + "-Loses-Here")
            .given(typed(typing, before, f.s, type()))
            .conclude(loses(f.zero, entry(before), before)),
        Rule.rule(name + "-Loses-There")
            .given(loses(f.c, before, after))
            .conclude(loses(f.next(f.c), entry(before), entry(after))));
    if (!others.isEmpty()) {
      feature.judgment(widens, "_ widens to _");
      feature.rules(
          Rule.rule(name + "-Widens-There")
              .given(widens(before, after))
              .conclude(widens(entry(before), entry(after))));
    }
    for (Constructor<?> other : others) {
      Term<?> from = extended(other, before);
      Term<?> to = extended(other, after);
      feature.rules(
          Rule.rule(name + "-Gains-Past-" + other.name())
              .given(gains(f.c, before, after))
              .conclude(gains(f.c, from, to)),
          Rule.rule(name + "-Loses-Past-" + other.name())
              .given(loses(f.c, before, after))
              .conclude(loses(f.c, from, to)),
          Rule.rule(name + "-Widens-By-" + other.name()).conclude(widens(before, from)),
          Rule.rule(name + "-Widens-Past-" + other.name())
              .given(widens(before, after))
              .conclude(widens(from, to)));
    }
    // For a premise that is typed in the empty context, where no variable is free.
    f.constructors.stream()
        .filter(one -> one.sort().equals(link.sort()) && one.parameters().isEmpty())
        .limit(1)
        .map(Constructor::apply)
        .forEach(
            empty ->
                feature.rules(
                    Rule.rule(name + "-Gains-Empty").conclude(gains(f.c, empty, empty)),
                    Rule.rule(name + "-Loses-Empty").conclude(loses(f.c, empty, empty))));
  }

  /** Returns the lemmas, each after those that it rests on. */
  List<Theorem> lemmas(Collection<Judgment> judgments) {
    List<Theorem> lemmas = new ArrayList<>();
    if (!others.isEmpty()) {
      Closure.of(
              "weakening, by an entry that is no variable",
              f.kind,
              judgments,
              term -> term,
              Optional.of(this::widens))
          .ifPresent(lemmas::add);
    }
    Closure.of(
            "weakening",
            f.kind,
            judgments,
            term -> f.kind.shift(f.c, term),
            Optional.of((from, to) -> gains(f.c, from, to)))
        .ifPresent(lemmas::add);
    lemmas.add(
        Theorem.theorem("substitution, at a variable")
            .on(loses(f.c, before, after))
            .given(typed(lookUp, before, f.bound(f.n), link.parameters().get(2).variable("U")))
            .conclude(
                typed(
                    typing,
                    after,
                    f.subst(f.c, f.s, f.n),
                    link.parameters().get(2).variable("U"))));
    Closure.of(
            "substitution",
            f.kind,
            Closure.substitutable(f.kind, judgments).stream()
                .filter(one -> !one.equals(lookUp))
                .toList(),
            term -> f.kind.subst(f.c, f.s, term),
            Optional.of((from, to) -> loses(f.c, from, to)))
        .ifPresent(lemmas::add);
    return lemmas;
  }
}

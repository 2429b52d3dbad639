package mdt.core.elaborate.reference;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.define.VariableSort;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;

/**
 * Tests that each rule and statement means the same with indices as it does with names. It is
 * seeded, so its answer for a language is always the same.
 */
public final class BinderAdequacy {
  /** Enough to find each known misreading, and few enough to cost {@code check} little. */
  public static final int INSTANCES_IN_A_CHECK = 8;

  /** A scheme that only hands a context on can go wrong in few ways. */
  private static final int FEWER = 8;

  /** Two contexts must differ, and in a variable that a term mentions, before anything shows. */
  private static final int MORE = 3;

  private final Named named;
  private final Samples samples;
  private final Indexed indexed;
  private final Underivable underivable;
  private final int instances;
  private final List<Misreading> misreadings = new ArrayList<>();

  private BinderAdequacy(
      List<Part> written, List<Part> elaborated, List<List<Atom>> functions, int instances) {
    this.instances = instances;
    named = new Named(written);
    List<Sort<?>> sorts = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    Set<Judgment> judgments = new HashSet<>();
    List<Atom> atoms = new ArrayList<>();
    for (Part part : written) {
      sorts.addAll(part.sorts());
      rules.addAll(part.rules());
      judgments.addAll(part.judgments().keySet());
      part.rules().forEach(rule -> atoms.addAll(Scheme.atoms(rule)));
      part.statements()
          .forEach(one -> one.theorem().clauses().forEach(it -> atoms.addAll(Scheme.atoms(it, 1))));
    }
    atoms.forEach(atom -> atom.arguments().forEach(named::avoid));
    samples = new Samples(named, sorts);
    indexed = new Indexed(named, samples, judgments, elaborated, functions);
    underivable = new Underivable(named, samples, rules);
    for (int i = 0; i < written.size(); i++) {
      compare(written.get(i), elaborated.get(i));
    }
  }

  /**
   * Returns the rules and statements on which the two differ.
   *
   * @param written the parts with names
   * @param elaborated the same parts with indices, in the same order
   * @param functions the equations for shifting and substitution that the kernel is given
   * @param instances how many to try of each form of a rule or clause that has a variable
   */
  public static List<Misreading> compare(
      List<Part> written, List<Part> elaborated, List<List<Atom>> functions, int instances) {
    return written.stream().allMatch(part -> part.variableSorts().isEmpty())
        ? List.of()
        : new BinderAdequacy(written, elaborated, functions, instances).misreadings;
  }

  private void compare(Part written, Part elaborated) {
    List<Rule> others = new ArrayList<>(elaborated.rules());
    Set<String> names = Set.copyOf(Lists.transform(written.rules(), Rule::name));
    for (Rule rule : written.rules()) {
      // A further case of a rule has that rule's name, and then some words in parentheses.
      List<Rule> cases =
          others.stream()
              .filter(
                  one ->
                      rule.name()
                          .equals(
                              names.contains(one.name())
                                  ? one.name()
                                  : one.name()
                                      .substring(0, Math.max(0, one.name().lastIndexOf(" (")))))
              .toList();
      others.removeAll(cases);
      compare(written, rule, Scheme.of(named, rule), Lists.transform(cases, Scheme::atoms));
    }
    others.stream()
        .filter(rule -> !indexed.isHelper(rule.conclusion()))
        .forEach(rule -> report(written, rule, "was written by nobody"));
    for (int i = 0; i < written.statements().size(); i++) {
      Theorem theorem = written.statements().get(i).theorem();
      List<Clause> clauses = elaborated.statements().get(i).theorem().clauses();
      if (!Lists.transform(theorem.clauses(), this::shape)
          .equals(Lists.transform(clauses, this::shape))) {
        report(written, theorem, "has other connectives as mdt reads it");
        continue;
      }
      for (int j = 0; j < clauses.size(); j++) {
        Clause clause = theorem.clauses().get(j);
        // The two forms number their existentials apart, so that they are paired by position.
        compare(
            written,
            theorem,
            Scheme.of(named, clause),
            List.of(Scheme.atoms(clauses.get(j), Integer.MAX_VALUE / 2)));
      }
    }
  }

  /** Returns a clause's connectives, less those that only bring in or restrict a variable. */
  private List<Object> shape(Clause clause) {
    return List.of(
        clause.hypotheses().stream().filter(atom -> !indexed.isGuard(atom)).count(),
        shape(clause.conclusion()));
  }

  private Object shape(Formula formula) {
    if (formula instanceof Formula.Exists exists) {
      Var<?> bound = exists.variable();
      if (exists.body() instanceof Formula.And and
          && and.parts().size() == 2
          && and.parts().get(1) instanceof Atom guard
          && indexed.isGuard(guard)
          && guard.argument(0).equals(bound)) {
        return shape(and.parts().get(0));
      }
      return named.kinds().stream()
              .map(VariableSort::names)
              .anyMatch(
                  it -> it.equals(bound.sort()) || indexed.bound(it, bound.sort()).isPresent())
          ? shape(exists.body())
          : List.of(bound.sort(), shape(exists.body()));
    }
    if (formula instanceof Formula.And and) {
      return List.of("and", Lists.transform(and.parts(), this::shape));
    }
    return formula instanceof Formula.Or or
        ? List.of("or", Lists.transform(or.parts(), this::shape))
        : "atom";
  }

  private void report(Part part, Object declaration, String cause) {
    misreadings.add(new Misreading(part, declaration, cause, List.of(), List.of()));
  }

  private void compare(Part part, Object declaration, Scheme scheme, List<List<Atom>> forms) {
    if (forms.isEmpty()) {
      report(part, declaration, "is left out by mdt");
      return;
    }
    long contexts = scheme.contexts();
    boolean simple = !scheme.hasVariable() && contexts < 2;
    if ((simple && contexts == 0 && forms.equals(List.of(scheme.atoms)))
        || !scheme.metavariables().stream().allMatch(one -> samples.hasTerms(one.sort()))) {
      return;
    }
    List<Correspondence> cases =
        forms.stream()
            .map(form -> new Correspondence(named, indexed, samples, underivable, scheme, form))
            .toList();
    int tries = instances * cases.size() * (contexts < 2 ? 1 : MORE);
    Correspondence.difference(cases, simple ? Math.max(1, tries / FEWER) : tries)
        .ifPresent(
            difference -> {
              List<Atom> given = new ArrayList<>();
              List<Atom> concluded = new ArrayList<>();
              for (int i = 0; i < difference.instance().size(); i++) {
                (scheme.isAssumed(i) ? given : concluded).add(difference.instance().get(i));
              }
              misreadings.add(
                  new Misreading(part, declaration, difference.cause(), given, concluded));
            });
  }
}

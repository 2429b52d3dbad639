package mdt.core.elaborate.reference;

import com.google.common.collect.Collections2;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mdt.api.define.VariableSort;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Compares the instances of one scheme with those of its elaborated form. For an instance of either
 * it looks for an instance of the other whose atoms are the same, up to the names of variables.
 */
final class Correspondence {
  private static final int MOST_ORDERS = 20_000;

  private final Named named;
  private final Indexed indexed;
  private final Samples samples;
  private final Underivable underivable;
  private final Scheme scheme;

  /** The elaborated atoms that stand for the scheme's, in the same order. */
  private final List<Atom> atoms = new ArrayList<>();

  /** The elaborated atoms that only restrict a metavariable. */
  private final List<Atom> guards = new ArrayList<>();

  /** For each elaborated metavariable, the scheme's. */
  private final Map<Var<?>, Var<?>> origins = new LinkedHashMap<>();

  /** An instance that only one of the two forms has. */
  record Difference(String cause, List<Atom> instance) {}

  Correspondence(
      Named named,
      Indexed indexed,
      Samples samples,
      Underivable underivable,
      Scheme scheme,
      List<Atom> elaborated) {
    this.named = named;
    this.indexed = indexed;
    this.samples = samples;
    this.underivable = underivable;
    this.scheme = scheme;

    elaborated.forEach(atom -> (indexed.isGuard(atom) ? guards : atoms).add(atom));
    Set<Var<?>> used = new LinkedHashSet<>();
    atoms.forEach(atom -> atom.forEachVariable(used::add));
    guards.forEach(atom -> atom.forEachVariable(used::add));
    Iterator<Var<?>> replaced =
        scheme.metavariables().stream().filter(one -> !used.contains(one)).iterator();
    for (Var<?> one : used) {
      origins.put(
          one, scheme.metavariables().contains(one) || !replaced.hasNext() ? one : replaced.next());
    }
  }

  /**
   * Tries so many instances of each form, and returns the first that the other lacks.
   *
   * @param cases the elaborated forms of one scheme, which together must have all its instances
   */
  static Optional<Difference> difference(List<Correspondence> cases, int instances) {
    Optional<Difference> found = cases.stream().flatMap(one -> one.misfit().stream()).findFirst();
    for (int i = 0; i < instances && found.isEmpty(); i++) {
      found = cases.get(0).lacking(cases).or(cases.get(i % cases.size())::extra);
    }
    return found;
  }

  private Optional<Difference> misfit() {
    if (atoms.size() != scheme.atoms.size()
        || !Set.copyOf(origins.values()).equals(Set.copyOf(scheme.metavariables()))
        || origins.entrySet().stream()
            .anyMatch(
                it -> Scheme.isExistential(it.getKey()) != Scheme.isExistential(it.getValue()))) {
      return Optional.of(new Difference("has other parts as mdt reads it", List.of()));
    }
    if (scheme.hasIdleSubstitution()) {
      return Optional.of(
          new Difference(
              "has a substitution that does nothing in any instance, such as this one:",
              scheme.instance(samples.values(scheme))));
    }
    return Optional.empty();
  }

  /** Draws an instance with names, and returns it if every elaborated form lacks it. */
  private Optional<Difference> lacking(List<Correspondence> cases) {
    Map<Var<?>, Term<?>> values = samples.values(scheme);
    List<Atom> instance = scheme.instance(values);
    if (isMeaningless(instance)) {
      return Optional.empty();
    }
    boolean aligned = instance.stream().allMatch(named::isAligned);
    if (aligned
        && surroundings(values).stream()
            .anyMatch(
                outer ->
                    anyOrder(
                        order ->
                            cases.stream()
                                .anyMatch(
                                    one -> one.hasInstance(instance, values, order, outer))))) {
      return Optional.empty();
    }
    return assumed(instance).anyMatch(underivable::test)
        ? Optional.empty()
        : Optional.of(
            new Difference(
                aligned
                    ? "has this instance as it is written, but not as mdt reads it:"
                    : "has this instance, which relates contexts that list different variables:",
                instance));
  }

  private Stream<Atom> assumed(List<Atom> instance) {
    return IntStream.range(0, instance.size()).filter(scheme::isAssumed).mapToObj(instance::get);
  }

  /** No rule relates contexts that list different variables, so nothing follows if they do. */
  private boolean isMeaningless(List<Atom> instance) {
    boolean chosen =
        scheme.metavariables().stream()
            .anyMatch(one -> Scheme.isExistential(one) && named.listedIn(one.sort()).isPresent());
    return !(chosen ? instance.stream() : assumed(instance)).allMatch(named::isAligned);
  }

  /** Returns the ways to number the outer variables: a given context's come innermost. */
  private List<List<Term<?>>> surroundings(Map<Var<?>, Term<?>> values) {
    List<List<Term<?>>> ways = List.of(samples.outer());
    for (VariableSort<?, ?> kind : named.kinds()) {
      List<List<Term<?>>> longer = new ArrayList<>(ways);
      for (Var<?> one : scheme.metavariables()) {
        if (named.listedIn(one.sort()).filter(kind::equals).isPresent()
            && !Scheme.isExistential(one)) {
          List<Term<?>> listed = named.listed(Objects.requireNonNull(values.get(one)));
          for (List<Term<?>> way : ways) {
            List<Term<?>> outer = new ArrayList<>(way);
            outer.removeAll(listed);
            outer.addAll(listed);
            longer.add(0, outer);
          }
        }
      }
      ways = longer;
    }
    return ways;
  }

  /** Tries the orders in which each metavariable's bound variables might be numbered. */
  private boolean anyOrder(Predicate<Map<Var<?>, List<Term<?>>>> works) {
    List<Var<?>> metavariables = scheme.metavariables();
    return anyOrder(metavariables, new HashMap<>(), works, new int[] {MOST_ORDERS});
  }

  private boolean anyOrder(
      List<Var<?>> rest,
      Map<Var<?>, List<Term<?>>> order,
      Predicate<Map<Var<?>, List<Term<?>>>> works,
      int[] budget) {
    if (rest.isEmpty()) {
      budget[0]--;
      return works.test(order);
    }
    List<Term<?>> scope = scheme.scope(rest.get(0));
    for (List<Term<?>> permutation :
        scope.size() < 2 ? List.of(scope) : Collections2.permutations(scope)) {
      order.put(rest.get(0), permutation);
      if (budget[0] <= 0 || anyOrder(rest.subList(1, rest.size()), order, works, budget)) {
        return budget[0] > 0;
      }
    }
    return false;
  }

  private boolean hasInstance(
      List<Atom> instance,
      Map<Var<?>, Term<?>> values,
      Map<Var<?>, List<Term<?>>> order,
      List<Term<?>> outer) {
    Map<Var<?>, Term<?>> encoded = new HashMap<>();
    for (Map.Entry<Var<?>, Var<?>> origin : origins.entrySet()) {
      Var<?> one = origin.getKey();
      List<Term<?>> scope = new ArrayList<>(outer);
      scope.addAll(order.getOrDefault(origin.getValue(), List.of()));
      Term<?> value = Objects.requireNonNull(values.get(origin.getValue()));
      boolean variable = !one.sort().equals(value.sort());
      Term<?> term = indexed.encode(variable ? named.variable(value) : value, scope);
      if (indexed.bound(value.sort(), one.sort()).isPresent()) {
        term = ((Node<?>) term).argument(0);
      }
      if (!term.sort().equals(one.sort()) || !named.isConstant(term)) {
        return false;
      }
      encoded.put(one, term);
    }
    return guardsHold(encoded)
        && agree(instance, instance(encoded), outer, /* exactly= */ scheme.isRule());
  }

  private List<Atom> instance(Map<Var<?>, Term<?>> values) {
    List<Atom> instance = new ArrayList<>();
    atoms.forEach(atom -> instance.add(indexed.instance(atom, values)));
    return instance;
  }

  private boolean guardsHold(Map<Var<?>, Term<?>> values) {
    return guards.stream().allMatch(guard -> indexed.holds(indexed.instance(guard, values)));
  }

  /**
   * Compares two instances atom by atom.
   *
   * @param exactly whether the first atoms must number the outer variables alike. Whoever uses a
   *     rule chooses the numbers in its conclusion, so the rule must have that very form.
   */
  private boolean agree(
      List<Atom> instance, List<Atom> elaborated, List<Term<?>> outer, boolean exactly) {
    for (int i = 0; i < instance.size(); i++) {
      Atom one = instance.get(i);
      Atom other = elaborated.get(i);
      if (one.relation() instanceof Comparison && one.argument(0).sort().isLiteral()) {
        if (indexed.holds(one) != indexed.holds(other)) {
          return false;
        }
      } else if (!indexed.encode(one, outer).equals(other)
          && ((exactly && i == 0)
              || !indexed.upToNames(one).equals(indexed.upToNames(indexed.decode(other))))) {
        return false;
      }
    }
    return true;
  }

  /** Draws an instance of the elaborated form, and returns it if the scheme lacks it. */
  private Optional<Difference> extra() {
    Map<Var<?>, Term<?>> values = new HashMap<>();
    int length = samples.length();
    origins.forEach(
        (one, origin) ->
            values.put(
                one,
                indexed.bound(origin.sort(), one.sort()).isPresent()
                    ? indexed.numeral(origin.sort(), samples.index())
                    : indexed.encode(
                        samples.value(one.sort(), List.of(), length), samples.outer())));
    if (!guardsHold(values)) {
      return Optional.empty();
    }
    List<Atom> instance = instance(values);
    if (anyOrder(order -> isInstance(instance, values, order))) {
      return Optional.empty();
    }
    List<Atom> shown = instance.stream().map(indexed::decode).toList();
    return isMeaningless(shown)
        ? Optional.empty()
        : Optional.of(
            new Difference("has this instance as mdt reads it, but not as it is written:", shown));
  }

  private boolean isInstance(
      List<Atom> instance, Map<Var<?>, Term<?>> values, Map<Var<?>, List<Term<?>>> order) {
    Map<Var<?>, Term<?>> decoded = new HashMap<>();
    for (Map.Entry<Var<?>, Var<?>> entry : origins.entrySet()) {
      Var<?> origin = entry.getValue();
      Term<?> value = Objects.requireNonNull(values.get(entry.getKey()));
      Term<?> term =
          indexed.decode(
              indexed
                  .bound(origin.sort(), value.sort())
                  .<Term<?>>map(bound -> bound.apply(value))
                  .orElse(value),
              order.getOrDefault(origin, List.of()));
      if (origin.sort().isLiteral() && named.isVariable(term)) {
        term = ((Node<?>) term).argument(0);
      }
      if (!term.sort().equals(origin.sort())
          || (!named.isConstant(term) && !scheme.isAnyVariable(origin))) {
        return false;
      }
      decoded.put(origin, term);
    }
    return agree(scheme.instance(decoded), instance, samples.outer(), /* exactly= */ false);
  }
}

package mdt.core.search;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.internal.scope.Scopes;
import mdt.core.internal.scope.Substitution;
import mdt.core.internal.terms.Subterms;

/**
 * Makes a counterexample smaller. It changes the hypotheses' inputs and derives their outputs
 * again, so that whatever it returns still meets the hypotheses.
 */
final class Shrinker {
  private static final int MAX_TRIES = 5_000;

  private final Space space;
  private final Property property;
  private final Predicate<Instance> wanted;
  private final Decider decider;
  private final List<Var<?>> inputs;
  private final BooleanSupplier timeIsUp;
  private int tries;

  /** Makes a shrinker that keeps only instances that are wanted, besides failing. */
  Shrinker(Space space, Property property, Predicate<Instance> wanted, BooleanSupplier timeIsUp) {
    this.timeIsUp = timeIsUp;
    this.space = space;
    this.property = property;
    this.wanted = wanted.and(instance -> space.isInScope(instance, property.about().isPresent()));
    this.decider = new Decider(space, new Coverage(space));
    this.inputs = new ArrayList<>(property.question().variables());
    property.hypotheses().forEach(atom -> inputs.removeAll(atom.outputVariables()));
  }

  Failure shrink(Failure start) {
    Failure best = start;
    for (Optional<Failure> next = smaller(best); next.isPresent(); next = smaller(best)) {
      best = next.get();
    }
    return best;
  }

  private Optional<Failure> smaller(Failure failure) {
    List<Term<?>> terms = inputs.stream().<Term<?>>map(failure.instance()::get).toList();
    for (Term<?> part : Subterms.distinct(terms)) {
      for (Term<?> replacement : replacements(part)) {
        // A type or a name must often change everywhere at once, an expression in one place.
        Set<List<Term<?>>> variants = new LinkedHashSet<>();
        variants.add(everywhere(terms, part, replacement));
        variants.addAll(once(terms, part, replacement));
        for (List<Term<?>> variant : variants) {
          if (++tries > MAX_TRIES || timeIsUp.getAsBoolean()) {
            return Optional.empty();
          }
          Optional<Failure> found = retry(variant);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Failure> retry(List<Term<?>> terms) {

    try {
      List<Failure> found = new ArrayList<>(1);
      decider.find(
          property.question(),
          new Instance(inputs, terms, List.of()),
          wanted.and(
              instance -> Failure.of(property, instance, decider).map(found::add).isPresent()));
      return found.stream().findFirst();
    } catch (Undecided cutOff) {
      return Optional.empty();
    }
  }

  private List<Term<?>> replacements(Term<?> term) {
    List<Term<?>> simplest = space.terms.simplest(term.sort());
    if (term instanceof Literal<?>) {
      return term.isBoundName()
          ? List.of()
          : simplest.stream().takeWhile(literal -> !literal.equals(term)).toList();
    }
    long size = Terms.size(term);
    return Streams.concat(
            simplest.stream(), Subterms.distinct(List.of(term)).stream(), bodies((Node<?>) term))
        .filter(other -> other.sort().equals(term.sort()) && Terms.size(other) < size)
        .distinct()
        .sorted(Comparator.comparingLong(Terms::size))
        .toList();
  }

  /**
   * Returns the parts of a binder that can do without it. Their other variables are one binder
   * nearer.
   */
  private Stream<Term<?>> bodies(Node<?> node) {
    List<Term<?>> bodies = new ArrayList<>();
    for (Scopes.Binder binder : space.scopes.binders(node.constructor())) {
      binder
          .scope()
          .forEach(
              part ->
                  Optional.ofNullable(
                          Substitution.unshift(space.scopes, binder.kind(), 0, node.argument(part)))
                      .ifPresent(bodies::add));
    }
    return bodies.stream();
  }

  // These walk trees, which are small: the sampler read them within its bound on work.
  private static List<Term<?>> everywhere(List<Term<?>> terms, Term<?> old, Term<?> fresh) {
    List<Term<?>> changed = new ArrayList<>();
    for (Term<?> term : terms) {
      if (term.equals(old)) {
        changed.add(fresh);
      } else if (term instanceof Node<?> node) {
        changed.add(node.constructor().apply(everywhere(node.arguments(), old, fresh)));
      } else {
        changed.add(term);
      }
    }
    return changed;
  }

  private static List<List<Term<?>>> once(List<Term<?>> terms, Term<?> old, Term<?> fresh) {
    List<List<Term<?>>> variants = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      List<Term<?>> options = new ArrayList<>();
      if (terms.get(i).equals(old)) {
        options.add(fresh);
      } else if (terms.get(i) instanceof Node<?> node) {
        for (List<Term<?>> arguments : once(node.arguments(), old, fresh)) {
          options.add(node.constructor().apply(arguments));
        }
      }
      for (Term<?> option : options) {
        List<Term<?>> variant = new ArrayList<>(terms);
        variant.set(i, option);
        variants.add(variant);
      }
    }
    return variants;
  }
}

package mdt.core.search;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mdt.api.define.Programs;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.search.generate.Coverage;
import mdt.core.search.generate.Decider;
import mdt.core.search.generate.GroundTerms;
import mdt.core.search.generate.Instance;
import mdt.core.search.generate.Sampler;
import mdt.core.search.generate.SamplingBias;
import mdt.core.search.generate.SearchQuery;
import mdt.core.search.generate.SearchSpace;
import mdt.core.search.generate.Undecided;
import mdt.core.search.property.Property;
import mdt.core.term.Rewriting;
import mdt.core.term.Subterms;
import mdt.core.term.TreeSize;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;

/**
 * Makes a counterexample smaller. It changes the hypotheses' inputs and derives their outputs
 * again, so that whatever it returns still meets the hypotheses.
 */
final class Shrinker {
  /** A counterexample of this size is not worth much more work. */
  static final int SMALL = 16;

  private static final int MAX_TRIES = 5_000;
  private static final int REGENERATIONS = 150;

  private final SearchSpace space;
  private final Property property;
  private final Predicate<Instance> wanted;
  private final Decider decider;
  private final List<Var<?>> inputs;
  private final BooleanSupplier timeIsUp;
  private final SplittableRandom random;
  private int tries;

  /** Makes a shrinker that keeps only instances that are wanted, besides failing. */
  Shrinker(
      Property property,
      Predicate<Instance> wanted,
      SplittableRandom random,
      BooleanSupplier timeIsUp) {
    this.random = random;
    this.timeIsUp = timeIsUp;
    this.space = property.space();
    this.property = property;
    this.wanted = wanted;
    this.decider = new Decider(space, new Coverage(space));
    this.inputs = new ArrayList<>(property.query().variables());
    property.hypotheses().forEach(atom -> inputs.removeAll(atom.outputVariables()));
  }

  Violation shrink(Violation found) {
    Optional<Violation> next =
        smaller(found).or(() -> property.about().flatMap(programs -> regenerated(found, programs)));
    return next.isEmpty() ? found : shrink(next.get());
  }

  /**
   * A type can often shrink only together with a term of that type. So this removes all the
   * annotations and up to two subterms, and has the typing rules generate simple ones.
   */
  private Optional<Violation> regenerated(Violation violation, Programs programs) {
    Term<?> program = violation.instance().get(programs.program());
    List<Term<?>> parts =
        Subterms.of(program).filter(part -> part.sort().equals(program.sort())).skip(1).toList();
    SearchQuery typed = space.query(List.of(programs.typing()), List.of(programs.program()));
    SamplingBias free = SamplingBias.none(space);
    int attempts =
        violation.size() > SMALL
            ? REGENERATIONS
            : violation.size() > SMALL / 2 ? REGENERATIONS / 10 : 0;
    for (int i = 0; i < attempts && !parts.isEmpty() && !timeIsUp.getAsBoolean(); i++) {
      List<Term<?>> dropped =
          random.ints(i % 3, 0, parts.size()).<Term<?>>mapToObj(parts::get).toList();
      Instance sketch =
          Instance.of(
              programs.program(), sketch(program, program.sort(), dropped, new ArrayList<>()));
      Sampler.Request request = new Sampler.Request(0, sketch, List.of(), null, /* shaped= */ true);
      Optional<Violation> found =
          new Sampler(space, typed, free.seen(), free, random, request)
              .sample()
              .filter(filled -> TreeSize.of(filled.get(programs.program())) < violation.size())
              .flatMap(this::retry);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Puts a new hole for each copy of some parts, and for each annotation. */
  private static Term<?> sketch(
      Term<?> term, Sort<?> code, List<Term<?>> dropped, List<Var<?>> holes) {
    if (!(term instanceof Node<?> node)) {
      return term;
    }
    if (dropped.contains(term)
        || Subterms.of(term)
            .noneMatch(part -> part.sort().equals(code) || part.sort().equals(Sort.NAME))) {
      holes.add(term.sort().variable("hole").withSerial(holes.size()));
      return Iterables.getLast(holes);
    }
    return node.constructor()
        .apply(node.arguments().stream().map(part -> sketch(part, code, dropped, holes)).toList());
  }

  private Optional<Violation> smaller(Violation violation) {
    List<Term<?>> terms = inputs.stream().<Term<?>>map(violation.instance()::get).toList();
    for (Term<?> part : Subterms.distinct(terms)) {
      for (Term<?> replacement : replacements(part)) {
        // A type or a name must often change everywhere at once, an expression in one place.
        Set<List<Term<?>>> variants = new LinkedHashSet<>();
        variants.add(
            terms.stream()
                .<Term<?>>map(
                    term -> Rewriting.of(term, one -> one.equals(part) ? replacement : null))
                .toList());
        variants.addAll(GroundTerms.replacingOne(terms, part::equals, replacement));
        for (List<Term<?>> variant : variants) {
          if (++tries > MAX_TRIES || timeIsUp.getAsBoolean()) {
            return Optional.empty();
          }
          Optional<Violation> found = retry(new Instance(inputs, variant, List.of()));
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Violation> retry(Instance given) {
    try {
      List<Violation> found = new ArrayList<>(1);
      Predicate<Instance> fails =
          instance -> Violation.of(property, instance, decider).map(found::add).isPresent();
      decider.find(property.query(), given, wanted.and(fails));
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
    long size = TreeSize.of(term);
    Stream<Term<?>> parts = Subterms.distinct(List.of(term)).stream();
    return Streams.concat(simplest.stream(), parts, bodies((Node<?>) term))
        .filter(other -> other.sort().equals(term.sort()) && TreeSize.of(other) < size)
        .distinct()
        .sorted(Comparator.comparingLong(TreeSize::of))
        .toList();
  }

  /** Returns the bodies of a binder that do not use its variable, with their indices adjusted. */
  private Stream<Term<?>> bodies(Node<?> node) {
    List<Term<?>> bodies = new ArrayList<>();
    for (Scopes.Binder binder : space.scopes.binders(node.constructor())) {
      for (int part : binder.scope()) {
        Term<?> body = Substitution.unshift(space.scopes, binder.kind(), 0, node.argument(part));
        Optional.ofNullable(body).ifPresent(bodies::add);
      }
    }
    return bodies.stream();
  }
}

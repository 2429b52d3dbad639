package mdt.core.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.internal.order.Subsumption;
import mdt.core.internal.scope.Kind;
import org.jspecify.annotations.Nullable;

/** One random try at an instance of some hypotheses. */
final class Sampler extends Resolution {
  private static final int FUEL = 300;
  private static final int CELLS = 4_000;

  private static final double[] TASTES = {0.1, 1, 1, 5};
  private static final double TOO_DEEP = 0.1;

  private static final double WANTED = 4;

  private final Steering steering;
  private final SplittableRandom random;
  private final int depth;
  // Each try likes some rules and shuns others, so that it nests a few constructs deeply.
  private final double[] tastes;
  private @Nullable Atom hint;
  private boolean started;

  private Sampler(
      Space space,
      Question question,
      Coverage coverage,
      Steering steering,
      SplittableRandom random,
      int maxDepth) {
    super(space, coverage, question, Instance.NOTHING);
    this.steering = steering;
    this.random = random;
    this.depth = 1 + random.nextInt(maxDepth);
    this.tastes = new double[space.language.rules().size()];
    List<Atom> hints = steering.hints();
    this.hint =
        hints.isEmpty() || random.nextInt(4) == 0 ? null : hints.get(random.nextInt(hints.size()));
  }

  /** Returns an instance of the hypotheses, unless this try leads nowhere. */
  static Optional<Instance> sample(
      Space space,
      Question hypotheses,
      Coverage coverage,
      Steering steering,
      SplittableRandom random,
      int maxDepth) {
    Sampler sampler = new Sampler(space, hypotheses, coverage, steering, random, maxDepth);
    sampler.refuel(FUEL, CELLS);
    try {
      return sampler.next();
    } catch (Undecided deadEnd) {
      return Optional.empty();
    }
  }

  /** A goal that leaves no choice goes first, so that what it demands guides the choices. */
  @Override
  boolean isUrgent(Goal goal) {
    return !started || goal.leavesNoChoice();
  }

  @Override
  List<Move> moves(Goal goal) {
    if (hint != null
        && started
        && hint.relation().equals(goal.relation)
        && goal.unknownInput() != null
        && random.nextBoolean()) {
      Move borrowing = goal.borrowing(hint);
      hint = null;
      return List.of(borrowing);
    }
    List<Move> moves = super.moves(goal);
    Subsumption subsumption = space.orders.subsumption(goal.relation);
    if (subsumption != null) {
      // A term that is still to be made is made for its type, so the comparison goes first. So it
      // may for any, whose parts may yet be made.
      boolean open =
          random.nextInt(3) > 0
              || goal.arguments[space.language.indexedPosition((Judgment) goal.relation)]
                  .current()
                  .isHole();
      if (open == (subsumption.typing() == 0)) {
        moves.replaceAll(move -> space.isStructural(move.rule()) ? move.reversed() : move);
      }
    }
    if (!started && steering.root() != null) {
      moves.removeIf(move -> !rule(move).equals(steering.root()));
    }
    started = true;
    return moves;
  }

  @Override
  int pick(Goal goal, List<Move> moves, int from) {
    int picked = from;
    double total = 0;
    for (int i = from; i < moves.size(); i++) {
      double weight = weight(goal, moves.get(i));
      total += weight;
      if (random.nextDouble() * total < weight) {
        picked = i;
      }
    }
    return picked;
  }

  private double weight(Goal goal, Move move) {
    if (goal.callee != null) {
      return 1;
    }
    if (tastes[move.rule()] == 0) {
      tastes[move.rule()] = TASTES[random.nextInt(TASTES.length)];
    }
    double weight = tastes[move.rule()];
    if (!space.orders.isEmpty()) {
      weight *= Leanings.of(space, goal, move);
      if (space.orders.order(goal.relation) != null || space.isStructural(move.rule())) {
        return weight;
      }
    }
    for (int i = goal.depth < depth ? 0 : space.recursivePremises(move); i > 0; i--) {
      weight *= TOO_DEEP;
    }

    boolean wanted =
        steering.suspects().contains(rule(move)) || !steering.seen().has(goal.parent, move.rule());
    return wanted ? weight * WANTED : weight;
  }

  private Rule rule(Move move) {
    return space.language.rules().get(move.rule());
  }

  @Override
  List<Move> guesses(Sort<?> sort) {
    List<Move> literals = new ArrayList<>(space.terms.layers(sort));
    Term<?> first = space.terms.random(sort, 0, List.of(), random).orElseThrow();
    Collections.rotate(literals, -space.terms.simplest(sort).indexOf(first));
    return literals;
  }

  @Override
  List<Move> fillers(Sort<?> sort, List<Kind> binders) {
    // With no rule applied, the filler is the whole instance.
    Optional<Term<?>> term =
        space.terms.random(sort, started ? random.nextInt(5) / 3 : depth, binders, random);
    return term.isEmpty() ? List.of() : List.of(Move.filling(term.get(), 0));
  }
}

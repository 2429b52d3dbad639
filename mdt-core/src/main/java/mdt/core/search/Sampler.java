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
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.term.scope.VariableKind;
import org.jspecify.annotations.Nullable;

/** One random try at an instance of some hypotheses. */
final class Sampler extends Resolution {
  private static final int FUEL = 300;
  private static final int CELLS = 4_000;

  private static final double[] TASTES = {0.1, 1, 1, 5};
  private static final double TOO_DEEP = 0.1;

  private static final double WANTED = 4;

  /**
   * What one try is to be like.
   *
   * @param depth the most that its derivation should nest; at 0, it is as simple as can be
   * @param given terms for some variables, which may have holes
   * @param family the literals to prefer
   * @param shaped whether the question or the given terms already fix the outside of a term
   */
  record Wish(int depth, Instance given, List<Term<?>> family, @Nullable Aim aim, boolean shaped) {}

  private final Steering steering;
  private final Wish wish;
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
      Wish wish) {
    super(space, coverage, question, wish.given(), wish.aim());
    this.wish = wish;
    this.started = wish.shaped();
    this.steering = steering;
    this.random = random;
    this.depth = wish.depth() == 0 ? 0 : 1 + random.nextInt(wish.depth());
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
      Wish wish) {
    Sampler sampler = new Sampler(space, hypotheses, coverage, steering, random, wish);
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
    return !started
        || goal.leavesNoChoice()
        || ((wish.shaped() || aim != null) && hasSubject(goal));
  }

  private boolean hasSubject(Goal goal) {
    int position = space.language.indexedPosition((Judgment) goal.relation);
    return goal.relation.isInput(position) && !goal.arguments[position].current().isHole();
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
    Aim own = aim;
    if (own != null && goal.isAimed) {
      boolean detour = goal.depth < depth && random.nextInt(4) == 0;
      moves.removeIf(move -> !own.isServedBy(move, goal.relation, detour));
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
    if (goal.callee != null || goal.isAimed) {
      return 1;
    }
    if (tastes[move.rule()] == 0) {
      tastes[move.rule()] = TASTES[random.nextInt(TASTES.length)];
    }
    double weight = tastes[move.rule()];
    if (!space.orders.isEmpty()) {
      weight *= SamplingWeights.of(space, goal, move);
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
    Term<?> first = space.terms.random(sort, 0, List.of(), wish.family(), random).orElseThrow();
    int place = space.terms.simplest(sort).indexOf(first);
    if (place < 0) {
      literals.add(0, Move.filling(first, 0));
    } else {
      Collections.rotate(literals, -place);
    }
    return literals;
  }

  @Override
  List<Move> fillers(Sort<?> sort, List<VariableKind> binders) {
    // With no rule applied, the filler is the whole instance.
    Optional<Term<?>> term =
        space.terms.random(
            sort,
            started && depth > 0 ? random.nextInt(5) / 3 : depth,
            binders,
            wish.family(),
            random);
    return term.isEmpty() ? List.of() : List.of(Move.filling(term.get(), 0));
  }
}

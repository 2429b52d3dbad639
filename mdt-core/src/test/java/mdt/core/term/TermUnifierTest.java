package mdt.core.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations;
import org.junit.jupiter.api.Test;

class TermUnifierTest {
  private static final Sort<Object> TREE = Sort.named("Tree");
  private static final Term<?> LEAF = TREE.constructor("leaf").apply();
  private static final Constructor<?> FORK = TREE.constructor("fork", TREE, TREE);

  /** Unification with no calls. */
  private static final class Syntactic extends TermUnifier {
    @Override
    protected Term<?> evaluate(Node<?> call) {
      return call;
    }

    @Override
    protected boolean unifyResidual(Term<?> left, Term<?> right) {
      return false;
    }

    @Override
    protected boolean bindsLeft(Var<?> left, Var<?> right) {
      return true;
    }
  }

  private final Syntactic unifier = new Syntactic();

  private static Term<?> term(Random random, List<Var<?>> unknowns, int depth) {
    int choice = random.nextInt(depth == 0 ? 4 : 12);
    if (choice >= 4) {
      return FORK.apply(term(random, unknowns, depth - 1), term(random, unknowns, depth - 1));
    }
    return choice == 0 ? LEAF : unknowns.get(random.nextInt(unknowns.size()));
  }

  @Test
  void itAgreesWithTheKernelOnTheMostGeneralUnifier() {
    Random random = new Random(1);
    List<Var<?>> unknowns = Stream.<Var<?>>generate(() -> unifier.fresh(TREE)).limit(6).toList();
    int unified = 0;
    for (int i = 0; i < 5_000; i++) {
      Term<?> left = term(random, unknowns, 3);
      Term<?> right = term(random, unknowns, 3);
      Equations kernel = new Equations();
      boolean solvable = kernel.solve(left, right) == Equations.Outcome.SOLVED;
      assertEquals(solvable, unifier.equate(left, right), () -> left + " = " + right);
      if (solvable) {
        unified++;
        Term<?> common = left.substitute(unifier::valueOf);
        assertEquals(common, right.substitute(unifier::valueOf));
        assertTrue(new TermMatcher().match(common, kernel.resolve(left)));
      }
      unifier.undo(0);
      unknowns.forEach(unknown -> assertSame(unknown, unifier.valueOf(unknown)));
    }
    assertTrue(unified > 1_000 && unified < 4_000, unified + " pairs unified");
  }

  @Test
  void onlyAnUnknownOfTheRightSortIsBound() {
    Var<?> rigid = TREE.variable("t");
    assertFalse(unifier.equate(rigid, LEAF));
    assertFalse(unifier.equate(unifier.fresh(Sort.NAME), LEAF));
    assertTrue(unifier.equate(unifier.fresh().apply(rigid), LEAF));
  }

  /** As trees, the terms have 2^60 leaves. */
  @Test
  void aSharedSubtermIsVisitedOnce() {
    Var<?> unknown = unifier.fresh(TREE);
    Term<?> open = unknown;
    Term<?> ground = LEAF;
    for (int i = 0; i < 60; i++) {
      open = FORK.apply(open, open);
      ground = FORK.apply(ground, ground);
    }
    assertTrue(unifier.equate(unifier.fresh(TREE), open));
    assertTrue(unifier.equate(open, ground));
    assertEquals(LEAF, unifier.valueOf(unknown));
  }

  @Test
  void undoRestoresThePostponedEquations() {
    Term<?> other = FORK.apply(LEAF, LEAF);
    unifier.postpone(LEAF, other);
    int mark = unifier.mark();
    unifier.postpone(other, LEAF);
    assertEquals(List.of(new TermUnifier.Postponed(other, LEAF)), unifier.postponedSince(mark));
    assertEquals(other, unifier.takePostponed().left());
    assertEquals(LEAF, unifier.takePostponed().left());
    assertNull(unifier.takePostponed());
    unifier.undo(mark);
    assertEquals(List.of(new TermUnifier.Postponed(LEAF, other)), unifier.postponedSince(0));
  }
}

package mdt.core.term;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.junit.jupiter.api.Test;

class TermMatcherTest {
  private static final Sort<Object> TREE = Sort.named("Tree");
  private static final Term<?> LEAF = TREE.constructor("leaf").apply();
  private static final Constructor<?> FORK = TREE.constructor("fork", TREE, TREE);
  private static final Var<?> X = TREE.variable("x");
  private static final Var<?> Y = TREE.variable("y");

  @Test
  void aRepeatedMetavariableNeedsEqualTermsAndKeepsTheFirst() {
    Term<?> first = FORK.apply(LEAF, LEAF);
    TermMatcher matcher = new TermMatcher();
    assertTrue(matcher.match(FORK.apply(X, X), FORK.apply(first, FORK.apply(LEAF, LEAF))));
    assertSame(first, matcher.valueOf(X));
    assertFalse(new TermMatcher().match(FORK.apply(X, X), FORK.apply(first, LEAF)));
  }

  @Test
  void aVariableOfTheTermIsNeverBound() {
    assertFalse(new TermMatcher().match(LEAF, Y));
  }

  @Test
  void aCallIsNotTakenApart() {
    Constructor<?> function = TREE.function("mirror", List.of(TREE));
    assertFalse(new TermMatcher().match(function.apply(X), function.apply(LEAF)));
    assertTrue(
        new TermMatcher()
            .matchAll(List.of(X, function.apply(X)), List.of(LEAF, function.apply(LEAF))));
  }

  @Test
  void aCopyGoesItsOwnWay() {
    TermMatcher original = new TermMatcher();
    original.match(X, LEAF);
    TermMatcher copy = new TermMatcher(original);
    assertTrue(copy.match(Y, LEAF));
    assertTrue(copy.isBound(X));
    assertFalse(original.isBound(Y));
  }
}

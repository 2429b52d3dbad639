package mdt.core.derive;

import java.util.List;
import java.util.Objects;
import mdt.api.rule.Atom;
import org.jspecify.annotations.Nullable;

/**
 * What the algorithm for subtyping found for a question: a derivation, or else where it failed.
 *
 * @param unsure whether the rules may give more: a type that is not above this one, or any at all
 */
record Found(@Nullable Tree tree, @Nullable Refusal refusal, boolean unsure) {
  /**
   * A derivation, whose terms may have holes. With no rule it is of a judgment that needs no
   * subtyping, and the compiled rules can give it.
   */
  record Tree(Atom conclusion, @Nullable Activation use, List<Tree> premises) {}

  /**
   * A premise that failed.
   *
   * @param given what the premise's judgment gave instead, if anything
   * @param why where that judgment failed in turn or, if it gave something, where comparing it did
   */
  record Refusal(
      Activation use,
      int index,
      @Nullable Atom given,
      @Nullable Refusal why,
      @Nullable Atom unrelated) {}

  static final Found NOTHING = new Found(null, null, false);

  static Found of(Atom conclusion, @Nullable Activation use, List<Tree> premises, boolean unsure) {
    return new Found(new Tree(conclusion, use, premises), null, unsure);
  }

  boolean holds() {
    return tree != null;
  }

  Tree derived() {
    return Objects.requireNonNull(tree);
  }
}

package mdt.core.engine.subtype;

import java.util.List;
import java.util.Objects;
import mdt.api.rule.Atom;
import mdt.core.engine.infer.RuleInstance;
import org.jspecify.annotations.Nullable;

/**
 * What the algorithm for subtyping found for a question: a derivation, or else where it failed.
 *
 * @param doubt how much more the rules may give
 */
record TypingResult(@Nullable Tree tree, @Nullable Refusal refusal, Doubt doubt) {
  /** Whether the rules may give a type that is not above the one found. */
  enum Doubt {
    NONE,
    /** They may, but it has the same constructor. */
    PARTS,
    /** They may give any; or one, where none was found. */
    WHOLE;

    static Doubt when(boolean unsure) {
      return unsure ? WHOLE : NONE;
    }

    Doubt or(Doubt other) {
      return compareTo(other) < 0 ? other : this;
    }
  }

  /**
   * A derivation, whose terms may have holes. With no rule it is of a judgment that needs no
   * subtyping, and the compiled rules can give it.
   */
  record Tree(Atom conclusion, @Nullable RuleInstance use, List<Tree> premises) {}

  /**
   * A premise that failed.
   *
   * @param given what the premise's judgment gave instead, if anything
   * @param why where that judgment failed in turn or, if it gave something, where comparing it did
   */
  record Refusal(
      RuleInstance use,
      int index,
      @Nullable Atom given,
      @Nullable Refusal why,
      @Nullable Atom unrelated) {}

  static final TypingResult NOTHING = failed(null, /* unsure= */ false);
  static final TypingResult UNKNOWN = failed(null, /* unsure= */ true);

  static TypingResult of(
      Atom conclusion, @Nullable RuleInstance use, List<Tree> premises, Doubt doubt) {
    return new TypingResult(new Tree(conclusion, use, premises), null, doubt);
  }

  static TypingResult failed(@Nullable Refusal refusal, boolean unsure) {
    return new TypingResult(null, refusal, Doubt.when(unsure));
  }

  boolean unsure() {
    return doubt != Doubt.NONE;
  }

  boolean holds() {
    return tree != null;
  }

  Tree derived() {
    return Objects.requireNonNull(tree);
  }
}

package mdt.core.engine.subtype;

import java.util.List;
import java.util.Objects;
import mdt.api.rule.Atom;
import mdt.core.engine.infer.RuleInstance;
import org.jspecify.annotations.Nullable;

/**
 * What {@link LeastTypes} found for a query: a derivation, or else where it failed.
 *
 * @param doubt how far the declarative rules may give more than was found
 */
record TypingResult(@Nullable Tree tree, @Nullable Cause cause, Doubt doubt) {
  /** Whether the declarative rules may give a type that is not a supertype of the one found. */
  enum Doubt {
    NONE,
    /** They may, but that type has the same constructor. */
    PARTS,
    /** They may give any type, even if none was found. */
    WHOLE;

    static Doubt when(boolean unsure) {
      return unsure ? WHOLE : NONE;
    }

    Doubt or(Doubt other) {
      return compareTo(other) < 0 ? other : this;
    }
  }

  /**
   * A derivation whose terms may hold unknowns. If {@code use} is null, the machine answered the
   * query, and can derive it on request.
   */
  record Tree(Atom conclusion, @Nullable RuleInstance use, List<Tree> premises) {}

  /**
   * A premise that failed.
   *
   * @param given what the premise's judgment gave instead, if anything
   * @param why where that judgment failed in turn or, if it gave a type, where subtyping failed
   * @param unrelated the subtyping atom that failed, if one did
   */
  record Cause(
      RuleInstance use,
      int index,
      @Nullable Atom given,
      @Nullable Cause why,
      @Nullable Atom unrelated) {}

  /** A failure that is certain. */
  static final TypingResult NOTHING = failed(null, /* unsure= */ false);

  /** A failure that refutes nothing. */
  static final TypingResult UNKNOWN = failed(null, /* unsure= */ true);

  static TypingResult of(
      Atom conclusion, @Nullable RuleInstance use, List<Tree> premises, Doubt doubt) {
    return new TypingResult(new Tree(conclusion, use, premises), null, doubt);
  }

  static TypingResult failed(@Nullable Cause cause, boolean unsure) {
    return new TypingResult(null, cause, Doubt.when(unsure));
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

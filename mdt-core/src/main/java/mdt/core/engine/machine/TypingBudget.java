package mdt.core.engine.machine;

import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Atom;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.term.Subterms;
import mdt.core.term.TreeSize;

/**
 * How many more uses of rules one typing query may make. Rules that overlap can take time that is
 * exponential in the program, and so can a term that is a small graph but a huge tree.
 */
public final class TypingBudget {
  /** The engine that answers the query, with the number of rule uses that take it a few seconds. */
  public enum Method {
    COMPILED(20_000_000),
    UNIFICATION(4_000_000),
    SUBTYPING(300_000);

    private final long uses;

    Method(long uses) {
      this.uses = uses;
    }
  }

  private static final long USES_FOR_EACH_NODE = 1_000;
  private static final int USES_BEFORE_MEASURING = 300_000;

  private final Atom query;
  private final long base;
  private long allowed;
  private long used;

  /** Only a typing query is limited. Another judgment may compute for as long as a program runs. */
  public TypingBudget(Language language, Atom query, Method method) {
    this.query = query;
    this.base = method.uses;
    this.allowed = isTyping(language, query.relation()) ? USES_BEFORE_MEASURING : Long.MAX_VALUE;
  }

  /** Tells whether a relation is the one that types programs. */
  static boolean isTyping(Language language, Relation relation) {
    for (Programs programs : language.programs()) {
      if (programs.typing().relation().equals(relation)) {
        return true;
      }
    }
    return false;
  }

  public void spend(Rule rule) {
    if (++used > allowed) {
      extend(rule);
    }
  }

  /** Few queries get this far, so the program is measured only now. */
  private void extend(Rule rule) {
    long nodes = query.inputs().stream().mapToLong(TreeSize::of).sum();
    // No program's text has so large a tree, so this term is large only by sharing its subterms.
    boolean shared = nodes > Limits.PRINTED_CHARACTERS;
    allowed =
        shared
            ? USES_BEFORE_MEASURING + USES_FOR_EACH_NODE * Subterms.distinct(query.inputs()).size()
            : base + USES_FOR_EACH_NODE * nodes;
    if (used > allowed) {
      throw new LimitExceeded(
          "typing limit: no answer after %s uses of rules, the last of them %s; %s"
              .formatted(
                  used - 1,
                  rule,
                  shared
                      ? "the term shares its parts, and is too large as a tree"
                      : "the rules may type one part of the program in many ways or contexts"));
    }
  }
}

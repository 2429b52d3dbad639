package mdt.core.search;

import com.google.common.collect.Lists;
import java.util.List;
import mdt.api.rule.Relation;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * One way for a search to go on: apply a rule, or fill a hole. In its patterns, a variable's serial
 * is the number of its slot.
 *
 * @param rule the rule's place in the language, or {@link #NO_RULE}
 * @param growth what it adds to the least size that the instance can have
 */
record Move(int rule, List<Term<?>> head, List<Premise> premises, int slots, int growth) {
  static final int NO_RULE = -1;

  /** An atom to derive, with the moves that can derive it if it is a judgment or a call. */
  record Premise(
      Relation relation,
      List<Term<?>> arguments,
      List<Move> moves,
      Calls.@Nullable Callee callee) {}

  static Move filling(Term<?> term, int size) {
    return new Move(
        NO_RULE, List.of(term), List.of(), term instanceof Node<?> node ? node.arity() : 0, size);
  }

  /** Returns this move with its premises in the other order. */
  Move reversed() {
    return new Move(rule, head, Lists.reverse(premises), slots, growth);
  }
}

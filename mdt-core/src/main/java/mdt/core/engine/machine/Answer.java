package mdt.core.engine.machine;

import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * One answer to a query: its outputs, and its derivation if the machine records. A query's answers
 * form a linked list.
 */
public final class Answer {
  public final Term<?>[] outputs;
  public final @Nullable Derivation derivation;
  public @Nullable Answer next;

  Answer(Term<?>[] outputs, @Nullable Derivation derivation) {
    this.outputs = outputs;
    this.derivation = derivation;
  }
}

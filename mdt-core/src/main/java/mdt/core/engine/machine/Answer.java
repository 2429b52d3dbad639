package mdt.core.engine.machine;

import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The outputs of one solution to a query, linked to those of the next. */
public final class Answer {
  public final Term<?>[] outputs;
  public final @Nullable Derivation derivation;
  public @Nullable Answer next;

  Answer(Term<?>[] outputs, @Nullable Derivation derivation) {
    this.outputs = outputs;
    this.derivation = derivation;
  }
}

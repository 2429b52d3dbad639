package mdt.core.derive;

import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The outputs of one solution to a query, linked to those of the next. */
final class Answer {
  final Term<?>[] outputs;
  final @Nullable Derivation derivation;
  @Nullable Answer next;

  Answer(Term<?>[] outputs, @Nullable Derivation derivation) {
    this.outputs = outputs;
    this.derivation = derivation;
  }
}

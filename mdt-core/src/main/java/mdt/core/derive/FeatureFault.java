package mdt.core.derive;

import java.util.List;
import java.util.stream.Collectors;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import org.jspecify.annotations.Nullable;

/** A feature's own Java code, a primitive or an evaluation case, threw an exception. */
public final class FeatureFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception, given a phrase that names the code. */
  public FeatureFault(String culprit, Throwable cause) {
    super(culprit + " threw " + cause, cause);
  }

  /**
   * Runs a primitive for a premise of a rule or, given none, of a theorem.
   *
   * @throws FeatureFault if the primitive's code throws
   */
  public static Literal<?> call(
      Primitive primitive, List<Term<?>> operands, @Nullable Rule rule, Language language) {
    try {
      return primitive.apply(operands);
    } catch (LimitExceeded limit) {
      throw limit;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      String given =
          operands.stream().map(Printer.of(language)::brief).collect(Collectors.joining(" and "));
      String place = rule == null ? "" : " in rule " + rule + " of " + language.owner(rule);
      throw new FeatureFault(
          "the primitive " + primitive + place + ", given " + given + ",", thrown);
    }
  }
}

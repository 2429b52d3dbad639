package mdt.core.derive;

import java.util.List;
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
   * Runs a primitive for a premise of a rule. The rule is null for a premise of a theorem.
   *
   * @throws FeatureFault if the primitive's code throws
   */
  public static Literal<?> call(
      Primitive primitive, List<Term<?>> operands, @Nullable Rule rule, Language language) {
    return call(
        primitive, operands.get(0), operands.get(primitive.sorts().size() - 2), rule, language);
  }

  static Literal<?> call(
      Primitive primitive, Term<?> first, Term<?> last, @Nullable Rule rule, Language language) {
    try {
      return primitive.apply(first, last);
    } catch (LimitExceeded limit) {
      throw limit;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      throw new FeatureFault(culprit(primitive, first, last, rule, language), thrown);
    }
  }

  private static String culprit(
      Primitive primitive, Term<?> first, Term<?> last, @Nullable Rule rule, Language language) {
    Printer printer = Printer.of(language);
    String place = rule == null ? "" : " in rule " + rule + " of " + language.owner(rule);
    String second = primitive.isInput(1) ? " and " + printer.brief(last) : "";
    return "the primitive " + primitive + place + ", given " + printer.brief(first) + second + ",";
  }
}

package mdt.core.elaborate;

import com.google.common.collect.Lists;
import java.util.function.UnaryOperator;
import mdt.api.define.Programs;
import mdt.api.define.Statement;
import mdt.api.define.Translation;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;

/** A translation that changes theorems and nothing else. */
public final class TheoremTranslation implements Translation {
  private final UnaryOperator<Theorem> change;

  /** Takes what becomes of each theorem. */
  public TheoremTranslation(UnaryOperator<Theorem> change) {
    this.change = change;
  }

  @Override
  public Judgment judgment(Judgment written) {
    return written;
  }

  @Override
  public Rule rule(Rule written) {
    return written;
  }

  @Override
  public Theorem theorem(Theorem written) {
    return change.apply(written);
  }

  @Override
  public Statement statement(Statement written) {
    return new Statement(
        theorem(written.theorem()),
        written.kind(),
        Lists.transform(written.serves(), this::theorem),
        script(written.byDefault()));
  }

  @Override
  public Script script(Script written) {
    return written.lemmas().stream().allMatch(lemma -> theorem(lemma).equals(lemma))
        ? written
        : ScriptTranslation.translated(
            written, this::theorem, pattern -> pattern, formula -> formula);
  }

  @Override
  public Programs programs(Programs written) {
    return written;
  }
}

package mdt.core.elaborate;

import com.google.common.collect.Lists;
import java.util.function.UnaryOperator;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.define.Statement;
import mdt.api.define.Translation;
import mdt.api.proof.Script;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;

/**
 * A translation of theorems, wherever they are stated or cited. By default it changes nothing else.
 */
public interface TheoremTranslation extends Translation {
  @Override
  default Judgment judgment(Judgment written) {
    return written;
  }

  @Override
  default Rule rule(Rule written) {
    return written;
  }

  @Override
  default Statement statement(Statement written) {
    return new Statement(
        theorem(written.theorem()),
        written.kind(),
        Lists.transform(written.serves(), this::theorem),
        script(written.byDefault()));
  }

  @Override
  default Script script(Script written) {
    return written.lemmas().stream().allMatch(lemma -> theorem(lemma).equals(lemma))
        ? written
        : ScriptTranslation.translated(
            written, this::theorem, pattern -> pattern, formula -> formula);
  }

  @Override
  default Programs programs(Programs written) {
    return written;
  }

  /** Returns the change to a part that translates its theorems, and nothing else. */
  static UnaryOperator<Part> ofParts(TheoremTranslation translation) {
    return part -> part.translated(translation);
  }
}

package mdt.core.audit;

import java.util.List;
import java.util.Optional;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.eval.ForeignRules;

/** Warns where a feature's rule competes with one that another feature evaluates in Java. */
final class Overlaps {
  private Overlaps() {}

  static List<Warning> warnings(Language language) {
    return new ForeignRules(language)
        .overlaps().stream().map(overlap -> warning(language, overlap)).toList();
  }

  private static Warning warning(Language language, ForeignRules.Overlap overlap) {
    Rule foreign = overlap.foreign();
    Rule written = overlap.written();
    List<Rule> inOrder = language.rules(foreign.judgment());
    return new Warning(
        ("rule %s of %s overlaps rule %s of %s, whose evaluation algebra does not know it."
                + " Where both apply, a run takes %s. If that is meant, declare %s nondeterministic")
            .formatted(
                foreign,
                language.owner(foreign),
                written,
                language.owner(written),
                inOrder.indexOf(foreign) < inOrder.indexOf(written) ? foreign : written,
                language.owner(foreign)),
        Optional.of(foreign.place()));
  }
}

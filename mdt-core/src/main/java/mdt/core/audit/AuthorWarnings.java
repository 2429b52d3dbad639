package mdt.core.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.rule.Rule;
import mdt.core.compose.Caution;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.eval.ForeignRules;
import mdt.core.print.Printer;
import mdt.core.rule.Roles;

/** Collects the warnings that need no proof: places where a feature may not mean what it says. */
final class AuthorWarnings {
  private AuthorWarnings() {}

  /** The reader's warnings come first, since a misread declaration may explain the others. */
  static List<Warning> of(Language language) {
    List<Warning> warnings = new ArrayList<>();
    for (Part part : language.written()) {
      part.warnings()
          .forEach(read -> warnings.add(new Warning(read.getValue(), Optional.of(read.getKey()))));
    }
    warnings.addAll(Vacuity.warnings(language));
    for (Map.Entry<Rule, String> doubt : language.doubts()) {
      Rule rule = doubt.getKey();
      Part part = language.owner(rule);
      if (!part.isDerived(rule)) {
        String message = "rule " + rule + " of " + part + " may lack a substitution: ";
        warnings.add(new Warning(message + doubt.getValue(), part.place(rule)));
      }
    }
    for (Caution caution : language.cautions()) {
      warnings.add(new Warning(caution.message(), caution.part().place(caution.declaration())));
    }
    new ForeignRules(language)
        .overlaps()
        .forEach(overlap -> warnings.add(overlap(language, overlap)));
    for (Obligation obligation : language.obligations()) {
      // A foundation's lemmas are written to be restated, so those need no warning.
      if (language.isRestated(obligation.theorem())
          && !Roles.isFoundation(obligation.owner(), language.features())) {
        warnings.add(restated(language, obligation));
      }
    }
    return warnings;
  }

  /** A feature's rule competes with a rule that another feature evaluates in Java. */
  private static Warning overlap(Language language, ForeignRules.Overlap overlap) {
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

  private static Warning restated(Language language, Obligation lemma) {
    String conclusions =
        lemma.theorem().clauses().stream()
            .map(clause -> Printer.of(language).print(clause.conclusion()))
            .collect(Collectors.joining("; "));
    return new Warning(
        "the lemma \"%s\" of %s is not proved as it is written: with subsumption a term has many types, so it is read as concluding %s. Write that, to say that you mean it"
            .formatted(lemma.theorem(), lemma.owner(), conclusions),
        lemma.owner().place(lemma.theorem()));
  }
}

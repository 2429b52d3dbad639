package mdt.app.report;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.define.Part;
import mdt.api.syntax.Node;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.discover.DiscoveryException;
import mdt.core.internal.terms.Subterms;
import mdt.core.parse.SyntaxError;
import mdt.core.run.Outcome;
import mdt.core.run.Workspace;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Span;

/** Finds the features that a failing program seems to be written for, among those not in use. */
public final class MissingFeatures {
  private MissingFeatures() {}

  /**
   * Adds to a syntax or type error which features would mend it, if any would.
   *
   * @param remedy says how to load the features of these names
   */
  public static Outcome explain(
      Outcome outcome,
      Language language,
      Supplier<Catalog> everything,
      Source source,
      Function<List<String>, String> remedy) {
    if (outcome.status() != Outcome.Status.SYNTAX_ERROR
        && outcome.status() != Outcome.Status.TYPE_ERROR) {
      return outcome;
    }
    Diagnostic problem = outcome.problem().orElseThrow();
    Catalog catalog = everything.get();
    if (language.features().containsAll(catalog.names())) {
      return outcome;
    }
    Language wider;
    try {
      wider = catalog.compose(catalog.names());
    } catch (DiscoveryException clash) {
      return outcome;
    }
    Set<String> loaded = language.parts().stream().map(Part::name).collect(Collectors.toSet());
    List<String> missing =
        suppliers(wider, outcome, source)
            .filter(part -> !loaded.contains(part.name()))
            .distinct()
            .flatMap(part -> wider.featuresWith(part).stream().limit(1))
            .distinct()
            .sorted()
            .toList();
    if (missing.isEmpty()) {
      return outcome;
    }
    String hint =
        "this syntax is in the feature"
            + (missing.size() == 1 ? " " : "s ")
            + String.join(", ", missing)
            + ", not loaded here: "
            + remedy.apply(missing);
    return outcome.failed(
        outcome.status(), new Diagnostic(problem.span(), problem.message() + "\n  " + hint));
  }

  private static Stream<Part> suppliers(Language wider, Outcome failure, Source source) {

    try {
      return Subterms.distinct(List.of(Workspace.of(wider).parseEnded(source).term())).stream()
          .flatMap(
              term ->
                  term instanceof Node<?> node
                      ? Stream.of(wider.owner(node.constructor()))
                      : Stream.empty());
    } catch (SyntaxError error) {
      // It is wrong there too, but may have got past a token that it lacked.
      Span place = failure.problem().orElseThrow().span();
      String token = source.text().substring(place.start(), place.end());
      return failure.status() == Outcome.Status.SYNTAX_ERROR
              && error.diagnostic().span().start() > place.start()
          ? wider.parts().stream().filter(part -> part.tokens().contains(token))
          : Stream.empty();
    }
  }
}

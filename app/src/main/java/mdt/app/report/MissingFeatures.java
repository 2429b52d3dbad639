package mdt.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.discover.DiscoveryException;
import mdt.core.parse.Parsed;
import mdt.core.parse.SyntaxError;
import mdt.core.run.Outcome;
import mdt.core.run.Workspace;
import mdt.core.term.Subterms;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Span;

/** Finds the features that a failing program seems to be written for, among those not in use. */
public final class MissingFeatures {
  private MissingFeatures() {}

  /**
   * Adds a hint to a syntax or type error. For {@code true} without the feature {@code bool}, the
   * hint names that feature.
   *
   * @param howToLoad says how to load the features of these names
   */
  public static Outcome explain(
      Outcome outcome,
      Language language,
      Supplier<Catalog> everything,
      Source source,
      Function<List<String>, String> howToLoad) {
    if (outcome.status() != Outcome.Status.SYNTAX_ERROR
        && outcome.status() != Outcome.Status.TYPE_ERROR) {
      return outcome;
    }
    Diagnostic problem = outcome.problem().orElseThrow();
    Language wider = wider(language, everything.get()).orElse(null);
    if (wider == null) {
      return outcome;
    }
    List<String> missing =
        suppliers(language, wider, outcome, source).stream()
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
            + howToLoad.apply(missing);
    return outcome.failed(
        outcome.status(), new Diagnostic(problem.span(), problem.message() + "\n  " + hint));
  }

  /**
   * Composes all the features of the catalog, provided that the language lacks some of them and
   * shares their foundation.
   */
  private static Optional<Language> wider(Language language, Catalog catalog) {
    if (language.features().containsAll(catalog.names())) {
      return Optional.empty();
    }
    List<String> withOwn = new ArrayList<>(catalog.names());
    withOwn.addAll(language.features());
    return composed(catalog, withOwn)
        .or(() -> composed(catalog, catalog.names()))
        .filter(wider -> foundation(wider).equals(foundation(language)));
  }

  private static Optional<Language> composed(Catalog catalog, List<String> names) {
    try {
      return Optional.of(catalog.compose(names));
    } catch (DiscoveryException clash) {
      return Optional.empty();
    }
  }

  private static String foundation(Language language) {
    return language.parts().get(0).name();
  }

  /** Returns the parts that the program uses and the language lacks, if that is why it fails. */
  private static List<Part> suppliers(
      Language language, Language wider, Outcome failure, Source source) {
    Set<String> loaded = language.parts().stream().map(Part::name).collect(Collectors.toSet());
    List<Part> lacking =
        wider.parts().stream().filter(part -> !loaded.contains(part.name())).toList();
    Span place = failure.problem().orElseThrow().span();
    String token = source.text().substring(place.start(), place.end());
    List<Part> withToken = lacking.stream().filter(part -> part.tokens().contains(token)).toList();
    boolean unparsed = failure.status() == Outcome.Status.SYNTAX_ERROR;
    Workspace workspace = Workspace.of(wider);
    Parsed program;
    try {
      program = workspace.parseEnded(source);
    } catch (SyntaxError error) {
      // The wider language rejects the program too. If it reads further, the token was missing.
      return unparsed && error.diagnostic().span().start() > place.start() ? withToken : List.of();
    }
    List<Part> used =
        Subterms.constructors(List.of(program.term())).stream()
            .map(wider::owner)
            .distinct()
            .filter(lacking::contains)
            .toList();
    // Without its feature a keyword is a name, so `true` is reported as a variable with no type.
    boolean atKeyword =
        !withToken.isEmpty()
            && language.parts().stream().noneMatch(part -> part.tokens().contains(token));
    return used.isEmpty()
            || unparsed
            || atKeyword
            || workspace.type(program).status() == Outcome.Status.OK
        ? used
        : List.of();
  }
}

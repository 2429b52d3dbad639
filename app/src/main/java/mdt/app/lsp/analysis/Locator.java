package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.source.Place;
import mdt.app.lsp.document.Lines;
import mdt.core.compose.CompositionException;
import mdt.core.mdtf.index.FileIndex;
import mdt.core.mdtf.index.Occurrence;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;

/**
 * Makes the diagnostics of one feature file. What is wrong elsewhere is shown where the file brings
 * it in.
 */
final class Locator {
  private final Composition composition;
  private final FileIndex survey;
  private final Lines lines;

  Locator(Composition composition, FileIndex survey, Lines lines) {
    this.composition = composition;
    this.survey = survey;
    this.lines = lines;
  }

  /**
   * Returns the errors of a composition that failed: all of this file's, and the first of each
   * other's.
   */
  List<Diagnostic> errors(RuntimeException failure) {
    if (!(failure instanceof CompositionException failed)) {
      return List.of(Analysis.error(name(), Composition.word(failure, composition.installation)));
    }
    List<Diagnostic> errors = new ArrayList<>();
    Set<String> others = new HashSet<>();
    for (CompositionException.Problem problem : failed.problems()) {
      List<Place> places = failed.places(problem);
      if (places.stream().noneMatch(this::isHere)
          && !places.isEmpty()
          && !others.add(places.get(0).file())) {
        continue;
      }
      String prefix = places.isEmpty() ? "" : places.get(0) + ": ";
      String message =
          problem.message().startsWith(prefix)
              ? problem.message().substring(prefix.length())
              : problem.message();
      errors.add(at(places, problem.parties(), DiagnosticSeverity.Error, message));
    }
    return errors;
  }

  boolean isHere(Place place) {
    return survey.indexOf(place).isPresent();
  }

  /**
   * Returns a diagnostic at the first of some places that is in this file, with the others as
   * related.
   *
   * @param parties the features concerned
   */
  Diagnostic at(
      List<Place> places, List<String> parties, DiagnosticSeverity severity, String message) {
    Optional<Place> here = places.stream().filter(this::isHere).findFirst();
    Diagnostic diagnostic =
        new Diagnostic(
            here.flatMap(survey::indexOf)
                .map(index -> Composition.range(survey, lines, index))
                .orElseGet(() -> mention(parties)),
            here.isPresent() || places.isEmpty() ? message : places.get(0) + ": " + message,
            severity,
            "mdt");
    List<DiagnosticRelatedInformation> related =
        places.stream()
            .filter(place -> here.filter(place::equals).isEmpty())
            .flatMap(place -> composition.location(place).stream())
            .distinct()
            .map(location -> new DiagnosticRelatedInformation(location, "this is concerned too"))
            .toList();
    diagnostic.setRelatedInformation(related.isEmpty() ? null : related);
    return diagnostic;
  }

  private Range mention(List<String> features) {
    return survey.occurrences().stream()
        .filter(
            mark ->
                mark.kind() == Occurrence.Kind.FEATURE
                    && features.contains(survey.text().substring(mark.start(), mark.end())))
        .findFirst()
        .map(mark -> lines.range(mark.start(), mark.end()))
        .orElseGet(this::name);
  }

  /** Returns the range of the feature's name. */
  Range name() {
    return survey.entries().stream()
        .filter(entry -> entry.kind().equals("feature"))
        .findFirst()
        .map(entry -> lines.range(entry.nameStart(), entry.nameEnd()))
        .orElseGet(() -> lines.wordAt(0));
  }
}

package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.source.Place;
import mdt.app.lsp.document.LineIndex;
import mdt.core.compose.CompositionException;
import mdt.core.mdtf.index.FileIndex;
import mdt.core.mdtf.index.Occurrence;
import mdt.core.mdtf.outline.Keyword;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;

/**
 * Makes the diagnostics of one feature file. An error in another feature is shown where this file
 * names that feature.
 */
record FileDiagnostics(CompositionAttempt composition, FileIndex file, LineIndex lines) {

  /**
   * Returns the errors of a failed composition: all those in this file, and the first in each other
   * file.
   */
  List<Diagnostic> errors(RuntimeException failure) {
    if (!(failure instanceof CompositionException failed)) {
      return List.of(Analysis.error(name(), composition.describe(failure)));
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
    return file.indexOf(place).isPresent();
  }

  /**
   * Returns a diagnostic at the first of the places that is in this file. The other places become
   * its related information.
   *
   * @param parties the features concerned, whose mention is used if no place is in this file
   */
  Diagnostic at(
      List<Place> places, List<String> parties, DiagnosticSeverity severity, String message) {
    Optional<Place> here = places.stream().filter(this::isHere).findFirst();
    Diagnostic diagnostic =
        new Diagnostic(
            here.flatMap(file::indexOf)
                .map(index -> CompositionAttempt.range(file, lines, index))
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
    return file.occurrences().stream()
        .filter(one -> one.kind() == Occurrence.Kind.FEATURE)
        .filter(one -> features.contains(file.text().substring(one.start(), one.end())))
        .findFirst()
        .map(occurrence -> lines.range(occurrence.start(), occurrence.end()))
        .orElseGet(this::name);
  }

  /** Returns the range of the feature's name. */
  Range name() {
    return file.entries().stream()
        .filter(entry -> entry.kind() == Keyword.FEATURE)
        .findFirst()
        .map(entry -> lines.range(entry.nameStart(), entry.nameEnd()))
        .orElseGet(() -> lines.wordAt(0));
  }
}

package mdt.app.lsp.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * All that is known of one version of a document. Its methods need a deep stack, and only {@link
 * #verify} is slow.
 */
public interface Analysis {
  /** Returns what is known to be wrong so far. */
  List<Diagnostic> diagnostics();

  /** Tells whether {@link #verify} has nothing to add. */
  default boolean isSettled() {
    return true;
  }

  /** Proves the theorems, looks into the open cases and runs the examples. */
  default void verify() {}

  /** Tells whether a change to this feature file could change the analysis. */
  default boolean dependsOn(Path file) {
    return true;
  }

  default Optional<HoverText> hover(Position position) {
    return Optional.empty();
  }

  default List<Location> definitions(Position position) {
    return List.of();
  }

  default List<CompletionItem> completions(Position position) {
    return List.of();
  }

  default List<Integer> semanticTokens() {
    return List.of();
  }

  default List<Fix> fixes(Range range) {
    return List.of();
  }

  default List<CodeLens> lenses() {
    return List.of();
  }

  /** An edit of the document that mends something. */
  record Fix(String title, Diagnostic diagnostic, TextEdit edit, boolean sure) {}

  /** Returns an analysis that has only this error to report. */
  static Analysis failed(String message) {
    return () -> List.of(error(new Range(new Position(0, 0), new Position(0, 1)), message));
  }

  static Diagnostic error(Range range, String message) {
    return new Diagnostic(range, message, DiagnosticSeverity.Error, "mdt");
  }
}

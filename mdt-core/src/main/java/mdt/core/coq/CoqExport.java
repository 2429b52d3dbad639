package mdt.core.coq;

import com.google.common.collect.ImmutableMap;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mdt.core.compose.Language;
import mdt.core.export.ExportedTheorem;
import mdt.core.export.coq.CoqDevelopment;
import mdt.core.limit.DeepStack;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.support.SafeFiles;

/** Exports a language with its proofs, for Coq to check again. */
public final class CoqExport {
  private static final String MARK = "Written by mdt export coq, which replaces this file.";

  private CoqExport() {}

  /**
   * Writes {@code Language.v} and {@code _CoqProject} into the folder, and returns their paths.
   *
   * @throws ExportRefused if a theorem is unproved, or a file in the way is not an earlier export's
   */
  public static List<Path> write(Language language, Report report, Path dir) throws IOException {
    requireProved(language, report);
    if (Files.exists(dir) && !Files.isDirectory(dir)) {
      throw new ExportRefused(dir + " is not a folder");
    }
    Path source = dir.resolve("Language.v");
    Path project = dir.resolve("_CoqProject");
    requireOurs(source);
    requireOurs(project);
    List<ExportedTheorem> theorems =
        report.verdicts().stream()
            .map(verdict -> new ExportedTheorem(verdict.obligation(), verdict.proof()))
            .toList();
    String text = DeepStack.call(() -> CoqDevelopment.of(MARK, language, theorems));
    Files.createDirectories(dir);
    SafeFiles.write(
        ImmutableMap.of(source, text, project, "# " + MARK + "\n-Q . Mdt\nLanguage.v\n"));
    return List.of(source, project);
  }

  private static void requireProved(Language language, Report report) {
    List<String> unproved = new ArrayList<>();
    for (Verdict verdict : report.verdicts()) {
      if (verdict.status() != Verdict.Status.WAIVED
          && verdict.proof().filter(proved -> proved.language().equals(language)).isEmpty()) {
        unproved.add(verdict.theorem().name());
      }
    }
    if (!unproved.isEmpty()) {
      throw new ExportRefused("cannot export what is not proved: " + String.join(", ", unproved));
    }
  }

  private static void requireOurs(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isMarked(file)) {
      throw new ExportRefused(
          file + " was not written by mdt export coq; move it, or choose another folder");
    }
  }

  /** An earlier export's file is an ordinary file with the mark in its first line. */
  private static boolean isMarked(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    // Any bytes can be read in this encoding.
    try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      String first = reader.readLine();
      return first != null && first.contains(MARK);
    }
  }
}

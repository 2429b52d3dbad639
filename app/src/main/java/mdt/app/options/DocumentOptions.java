package mdt.app.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.app.report.Refusal;
import mdt.core.discover.Catalog;
import mdt.core.support.SafeFiles;
import mdt.core.typeset.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a document is written, and where. */
public final class DocumentOptions {
  private enum Choice {
    TEXT,
    LATEX,
    HTML,
    MDTF,
    DOT
  }

  @Option(
      names = "--format",
      paramLabel = "text|latex|html",
      description =
          "Default: text. For rules, mdtf writes each feature as a file, in the folder -o. For trace --all, dot is for Graphviz.")
  private Choice format = Choice.TEXT;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file.")
  private @Nullable Path file;

  public Format format() {
    if (isFeatureFiles()) {
      throw new Refusal("only mdt rules has --format mdtf");
    }
    if (isDot()) {
      throw new Refusal("only mdt trace --all has --format dot");
    }
    return Format.valueOf(format.name());
  }

  public boolean isDot() {
    return format == Choice.DOT;
  }

  public boolean isFeatureFiles() {
    return format == Choice.MDTF;
  }

  public Optional<Path> target() {
    return Optional.ofNullable(file);
  }

  /** Tells whether more was asked for than text on standard output. */
  public boolean isAskedFor() {
    return isDot() || format() != Format.TEXT || file != null;
  }

  /** Refuses to write over a JAR that is in use. */
  public static void refuseLoaded(Path target, Catalog catalog) {
    if (catalog.isLoaded(target)) {
      throw new Refusal("-o " + target + " would overwrite code that is loaded");
    }
  }

  public void refuseLoaded(Catalog catalog) {
    if (file != null) {
      refuseLoaded(file, catalog);
    }
  }

  /**
   * Refuses options and programs that cannot give exactly one document. Call it before any work is
   * done or any file is touched.
   */
  public void requireOne(List<ProgramInput> inputs, boolean json, Catalog catalog) {
    refuseLoaded(catalog);
    if (json) {
      throw new Refusal("--json cannot be combined with --format or -o");
    }
    if (inputs.size() > 1) {
      throw new Refusal("--format and -o take one program");
    }
    if (file != null && inputs.get(0).isIn(file)) {
      throw new Refusal("-o " + file + " would overwrite the program");
    }
  }

  public void write(String document, PrintWriter out) {
    String text = document.endsWith("\n") ? document : document + "\n";
    if (file == null) {
      out.print(text);
      out.flush();
      return;
    }
    try {
      SafeFiles.write(Map.of(file, text));
    } catch (IOException failure) {
      throw Refusal.cannotWrite(file, failure);
    }
  }
}

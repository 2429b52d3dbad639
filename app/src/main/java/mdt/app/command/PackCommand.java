package mdt.app.command;

import com.google.common.base.Ascii;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mdt.app.options.DocumentOptions;
import mdt.app.options.FeatureOptions;
import mdt.app.report.ExitStatus;
import mdt.app.report.Json;
import mdt.app.report.Refusal;
import mdt.core.discover.Catalog;
import mdt.core.file.FeatureFile;
import mdt.core.file.FeatureJar;
import mdt.core.support.SafeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mdt pack}. */
@Command(name = "pack", description = "Make a JAR of a feature file, to drop in like any other.")
final class PackCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE.mdtf", description = "The feature file.")
  private String file = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "JAR|DIR",
      description = "Write this JAR, or in this folder. Default: ./feature-NAME.jar.")
  private Path target = Path.of("");

  @Mixin private FeatureOptions options = new FeatureOptions();

  @Override
  public Integer call() {
    options.addFiles(List.of(file));
    Catalog catalog =
        options.withFiles(options.installed(err()), new PrintWriter(Writer.nullWriter()));
    // A JAR that does not compose would stop every command wherever it was dropped.
    catalog.compose(options.namesInFiles());
    FeatureFile feature = (FeatureFile) catalog.find(options.namesInFiles().get(0)).orElseThrow();
    Path jar =
        Files.isDirectory(target)
            ? target.resolve("feature-" + FeatureFile.fileStem(feature.name()) + ".jar")
            : target;
    if (!Ascii.toLowerCase(jar.toString()).endsWith(".jar")) {
      throw new Refusal("-o " + target + " is neither a folder nor the name of a JAR");
    }
    if (catalog.isLoaded(jar) && !FeatureJar.isPackOf(jar, feature)) {
      DocumentOptions.refuseLoaded(jar, catalog);
    }
    try {
      SafeFiles.writeBytes(Map.of(jar, FeatureJar.pack(feature)));
    } catch (IOException failure) {
      throw Refusal.cannotWrite(jar, failure);
    }
    out().println(json ? Json.object("jar", new JsonPrimitive(jar.toString())) : jar);
    return ExitStatus.YES;
  }
}

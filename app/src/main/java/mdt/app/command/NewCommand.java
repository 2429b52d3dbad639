package mdt.app.command;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import mdt.app.report.ExitStatus;
import mdt.app.report.Json;
import mdt.app.report.Refusal;
import mdt.core.scaffold.Scaffold;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mdt new}. */
@Command(
    name = "new",
    description = "Start a feature: a file with --text, or a Maven project in ./feature-NAME.")
final class NewCommand extends BaseCommand {
  @Parameters(paramLabel = "NAME", description = "The feature's name.")
  private String name = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Make it in this folder instead.")
  private Path parent = Path.of(".");

  @Option(names = "--text", description = "Write the feature file NAME.mdtf.")
  private boolean text;

  @Override
  public Integer call() {
    Path made;
    try {
      made = (text ? Scaffold.createFile(name, parent) : Scaffold.create(name, parent)).normalize();
    } catch (IllegalArgumentException wrong) {
      throw new Refusal(String.valueOf(wrong.getMessage()), wrong);
    } catch (FileSystemException failed) {
      throw Refusal.cannotWrite(String.valueOf(failed.getFile()), failed);
    } catch (IOException failed) {
      throw new Refusal(String.valueOf(failed.getMessage()), failed);
    }
    if (json) {
      out().println(Json.object(text ? "file" : "folder", new JsonPrimitive(made.toString())));
    } else {
      out().println(made);
      err()
          .println(
              text
                  ? "Next: mdt check --watch " + made
                  : "Next, in that folder: mvn package && mdt check --feature-path target");
    }
    return ExitStatus.YES;
  }
}

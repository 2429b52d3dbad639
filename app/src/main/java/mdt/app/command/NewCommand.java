package mdt.app.command;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import mdt.app.report.Exit;
import mdt.app.report.Refusal;
import mdt.core.scaffold.Scaffold;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mdt new}. */
@Command(name = "new", description = "Start a Maven project for a feature, in ./feature-NAME.")
final class NewCommand extends BaseCommand {
  @Parameters(paramLabel = "NAME", description = "The feature's name.")
  private String name = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Make feature-NAME in this folder instead.")
  private Path parent = Path.of(".");

  @Override
  public Integer call() {
    Path folder;
    try {
      folder = Scaffold.create(name, parent).normalize();
    } catch (IllegalArgumentException wrong) {
      throw new Refusal(String.valueOf(wrong.getMessage()), wrong);
    } catch (FileSystemException failed) {
      throw Refusal.cannotWrite(String.valueOf(failed.getFile()), failed);
    } catch (IOException failed) {
      throw new Refusal(String.valueOf(failed.getMessage()), failed);
    }
    if (json()) {
      JsonObject result = new JsonObject();
      result.addProperty("folder", folder.toString());
      out().println(result);
    } else {
      out().println(folder);
      err().println("Next, in that folder: mvn package && mdt check --feature-path target");
    }
    return Exit.YES;
  }
}

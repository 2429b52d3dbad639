package mdt.app.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The arguments of a command that takes feature files, and no programs. */
public final class FileArguments {
  @Parameters(paramLabel = "FILE.mdtf", description = "A feature file to add.")
  private List<String> files = new ArrayList<>();

  public List<String> featureFiles() {
    return files;
  }
}

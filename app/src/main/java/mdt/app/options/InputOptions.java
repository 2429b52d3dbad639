package mdt.app.options;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mdt.app.report.Refusal;
import mdt.core.file.FeatureFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name programs. */
public final class InputOptions {
  public static final String TEXT = "-e";

  @Parameters(
      paramLabel = "FILE",
      description = "A program, - for standard input, or a feature file (.mdtf).")
  private List<String> files = new ArrayList<>();

  @Option(names = TEXT, paramLabel = "TEXT", description = "A program given as text. May repeat.")
  private List<String> texts = new ArrayList<>();

  public void addFile(String name) {
    files.add(name);
  }

  public void addText(String text) {
    texts.add(text);
  }

  public List<String> featureFiles() {
    return files.stream().filter(FeatureFile::isOne).toList();
  }

  public List<String> programFiles() {
    return files.stream().filter(file -> !FeatureFile.isOne(file)).toList();
  }

  /** Returns the programs: the files and then the texts. */
  public List<ProgramInput> all(InputStream standardInput) {
    return Stream.concat(
            programFiles().stream().map(file -> ProgramInput.file(file, standardInput)),
            texts.stream().map(ProgramInput::text))
        .toList();
  }

  public List<ProgramInput> atLeastOne(InputStream standardInput) {
    List<ProgramInput> inputs = all(standardInput);
    if (inputs.isEmpty()) {
      throw new Refusal("no program given: name a FILE, use -e TEXT, or - for standard input");
    }
    return inputs;
  }
}

package mdt.integration.release;

import static java.util.regex.Pattern.DOTALL;
import static java.util.regex.Pattern.MULTILINE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A feature file of a release.
 *
 * @param needs the options that load what it needs and the distribution lacks
 */
record ReleasedFile(Path path, String feature, List<String> needs) {
  private static final Pattern NAME = Pattern.compile("^feature (\\S+)", MULTILINE);
  private static final Pattern NEEDS = Pattern.compile("^needs (.+)", MULTILINE);

  /** The core's tests keep the features that they share as constants of this class. */
  private static final String SHARED = "mdt-core/src/test/java/mdt/core/file/Texts.java";

  /** Returns the release's feature files, except those that its tests keep for their errors. */
  static List<ReleasedFile> all(Release release) throws IOException {
    List<ReleasedFile> files = new ArrayList<>();
    for (Path path : release.files(".mdtf")) {
      if (!path.getParent().endsWith("wrong")) {
        files.add(of(release, path));
      }
    }
    return files;
  }

  static ReleasedFile of(Release release, Path path) throws IOException {
    String text = Files.readString(path);
    String name = NAME.matcher(text).results().findFirst().orElseThrow().group(1);
    List<String> options = new ArrayList<>();
    for (var line : NEEDS.matcher(text).results().toList()) {
      for (String need : line.group(1).strip().split("\\s*,\\s*", -1)) {
        Path file = path.resolveSibling(need + ".mdtf");
        Matcher constant =
            Pattern.compile("\"\"\"\n( *feature " + Pattern.quote(need) + "\n.*?)\"\"\"", DOTALL)
                .matcher(Files.readString(release.tree().resolve(SHARED)));
        if (constant.find()) {
          file = release.home().resolve(need + ".mdtf");
          Files.writeString(file, constant.group(1).stripIndent());
          // The shared features have syntax of their own for what the installed ones declare.
          options.add("--features=" + name);
        }
        if (Files.exists(file) && !file.getParent().endsWith("library")) {
          options.add("--feature-path=" + file);
        }
      }
    }
    return new ReleasedFile(path, name, options);
  }

  /** Returns a command line that can find what this file needs. */
  List<String> command(String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.addAll(needs);
    return command;
  }
}

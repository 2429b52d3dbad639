package mdt.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.core.typeset.Manual;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mdt rules}. */
@Command(name = "rules", description = "Print the composed grammar and rules, grouped by feature.")
final class RulesCommand extends LanguageCommand {
  enum Format {
    TEXT,
    LATEX,
    HTML
  }

  @Option(names = "--format", paramLabel = "text|latex|html", description = "Default: text.")
  private Format format = Format.TEXT;

  @Option(names = "-o", paramLabel = "FILE", description = "Write to this file.")
  private @Nullable Path file;

  @Override
  int run(Language language) {
    if (json()) {
      throw new Refusal("rules has no JSON form: use --format text, latex or html");
    }
    String manual =
        switch (format) {
          case TEXT -> Manual.text(language);
          case LATEX -> Manual.latex(language);
          case HTML -> Manual.html(language, Prover.prove(language));
        };
    if (file == null) {
      out().print(manual);
      out().flush();
    } else {
      try {
        Files.writeString(file, manual);
      } catch (IOException failure) {
        throw new Refusal(
            "cannot write " + file + ": it must be a writable file in a folder that exists",
            failure);
      }
    }
    return Exit.YES;
  }
}

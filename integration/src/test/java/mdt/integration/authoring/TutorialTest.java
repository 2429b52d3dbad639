package mdt.integration.authoring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.scaffold.Scaffold;
import mdt.core.text.Source;
import mdt.feature.arith.Arith;
import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md, taking its code and its expected output from the page itself. */
class TutorialTest {
  private String page;
  private Project project;

  @BeforeEach
  void scaffold(@TempDir Path parent) throws IOException {
    page = Files.readString(Path.of("../docs/tutorial.md"));
    project = new Project(Scaffold.create("maybe", parent, Project.lib(parent)));
  }

  @Test
  void theMistakeGetsTheDiagnosisShown() throws Exception {
    write(block("java", 0));
    project.withFeature(
        feature -> {
          String message =
              assertThrows(AssertionError.class, () -> FeatureCheck.verify(feature)).getMessage();
          assertTrue(message.contains(block("text", 0).strip()), message);
        });
  }

  @Test
  void theMendedFeatureIsProvedAndRuns() throws Exception {
    List<String> diff = block("diff", 0).lines().map(line -> line.substring(1)).toList();
    String end = "  }\n}\n";
    write(block("java", 0).replace(diff.get(0), diff.get(1)).replace(end, block("java", 1) + end));
    project.withFeature(
        feature -> {
          FeatureCheck.verify(feature);
          Language language = Language.compose(List.of(feature, new Arith()));
          Printer printer = Printer.of(language);
          var runs =
              Pattern.compile("mdt run .* -e '(.*)'\n(.*)")
                  .matcher(block("console", 0))
                  .results()
                  .toList();
          assertEquals(2, runs.size());
          for (var run : runs) {
            for (Engine engine : Engine.values()) {
              Outcome outcome =
                  Interpreter.of(language).run(Source.of("-e", run.group(1)), engine, 100);
              assertEquals(
                  run.group(2),
                  printer.show(outcome.value().orElseThrow())
                      + " : "
                      + printer.print(outcome.type().orElseThrow()));
            }
          }
        });
  }

  private String block(String kind, int index) {
    return Pattern.compile("```" + kind + "\n(.*?)```", Pattern.DOTALL)
        .matcher(page)
        .results()
        .toList()
        .get(index)
        .group(1);
  }

  private void write(String code) throws IOException {
    String file = "src/main/java/features/maybe/MaybeFeature.java";
    assertTrue(page.contains(file));
    Files.writeString(project.folder().resolve(file), code);
  }
}

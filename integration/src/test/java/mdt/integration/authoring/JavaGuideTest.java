package mdt.integration.authoring;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

/** Follows docs/guides/java.md, taking its code and its expected output from the page itself. */
class JavaGuideTest {
  private String page;
  private Project project;

  @BeforeEach
  void scaffold(@TempDir Path parent) throws IOException {
    page = Files.readString(Path.of("../docs/guides/java.md"));
    project = new Project(Scaffold.create("maybe", parent, Project.lib(parent)));
  }

  private String withAlgebra(String feature) {
    String end = "  }\n}\n";
    return feature.replace(end, block("java", 1) + end);
  }

  @Test
  void theRulesMayComeFromAFile() throws Exception {
    Path resources =
        Files.createDirectories(project.folder().resolve("src/main/resources/features/maybe"));
    Files.writeString(
        resources.resolve("maybe.mdtf"),
        Files.readString(Path.of("../library/maybe.mdtf"))
            .replace("Maybe T       @prefix", "Maybe T  @prefix  @name Maybe")
            .replace("::= nothing[T]", "::= nothing[T]  @name nothing")
            .replace("@strict e", "@strict e  @name just")
            .replace("@strict a", "@strict a  @name orelse"));
    String java = block("java", 0);
    write(
        withAlgebra(
            java.substring(0, java.indexOf("    feature.syntax")) + block("java", 2) + "  }\n}\n"));
    isProvedAndRuns();
  }

  @Test
  void theRulesMayBeInJava() throws Exception {
    write(withAlgebra(block("java", 0)));
    isProvedAndRuns();
  }

  private void isProvedAndRuns() throws Exception {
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
              assertEquals(engine == Engine.RULES, outcome.steps().isPresent());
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
    return Blocks.of(page, kind).get(index);
  }

  private void write(String code) throws IOException {
    String file = "src/main/java/features/maybe/MaybeFeature.java";
    assertTrue(page.contains(file));
    Files.writeString(project.folder().resolve(file), code);
  }
}

package mdt.integration.authoring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mdt.core.compose.Language;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.scaffold.Scaffold;
import mdt.core.text.Source;
import mdt.feature.arith.Arith;
import mdt.testing.Javac;
import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScaffoldTest {
  @TempDir Path parent;

  private Path create(String name) throws IOException {
    return Scaffold.create(name, parent, Project.lib(parent));
  }

  @ParameterizedTest
  @ValueSource(strings = {"my-records2", "switch"})
  void writesAWorkingFeature(String name) throws Exception {
    Path folder = create(name);
    assertEquals(parent.resolve("feature-" + name), folder);
    assertEquals("mdt-testkit", Files.readString(folder.resolve("lib/mdt-testkit.jar")));
    Javac.compile(folder.resolve("src"), folder.resolve("with-test"));
    new Project(folder)
        .withFeature(
            feature -> {
              assertEquals(name, feature.name());
              FeatureCheck.verify(feature);
              Interpreter interpreter =
                  Interpreter.of(Language.compose(List.of(feature, new Arith())));
              for (Engine engine : Engine.values()) {
                Outcome outcome =
                    interpreter.run(Source.of("readme", "do unit then 1 + 2"), engine, 100);
                assertEquals(
                    interpreter.run(Source.of("sum", "3"), engine, 100).value().orElseThrow(),
                    outcome.value().orElseThrow());
              }
            });
  }

  @Test
  void anUnregisteredFeatureFailsItsCheck() throws Exception {
    Path folder = create("lost");
    new Project(folder)
        .withFeature(
            feature -> {
              assertTrue(
                  folder
                      .resolve("src/main/resources/META-INF/services/mdt.api.Feature")
                      .toFile()
                      .delete());
              AssertionError error =
                  assertThrows(AssertionError.class, () -> FeatureCheck.verify(feature));
              assertTrue(error.getMessage().contains("is not listed"), error.getMessage());
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Big", "9lives", "../up", "two words", "a--b", "end-"})
  void refusesABadName(String name) {
    assertThrows(IllegalArgumentException.class, () -> create(name));
  }

  @Test
  void neverOverwrites() throws IOException {
    Path pom = Files.writeString(create("mine").resolve("pom.xml"), "edited");
    IOException refusal = assertThrows(IOException.class, () -> create("mine"));
    assertTrue(refusal.getMessage().contains("already exists"));
    assertEquals("edited", Files.readString(pom));
  }

  @Test
  void writesNothingWithoutItsJars() {
    IOException refusal =
        assertThrows(IOException.class, () -> Scaffold.create("x", parent, parent));
    assertTrue(refusal.getMessage().contains("mdt-api"));
    assertFalse(Files.exists(parent.resolve("feature-x")));
  }
}

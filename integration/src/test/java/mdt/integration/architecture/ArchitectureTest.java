package mdt.integration.architecture;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mdt.testing.Javac;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static Checkout ours;

  @TempDir Path fixture;
  private final List<String> listed = new ArrayList<>();

  @BeforeAll
  static void importCheckout() throws IOException {
    ours = Checkout.at(Path.of(".."));
    assertFalse(ours.features().isEmpty());
  }

  @ParameterizedTest
  @EnumSource
  void holds(Architecture rule) {
    rule.check(ours);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mdt.feature.arith.Arith", "mdt.core.compose.Language", "mdt.app.Main"})
  void catchesANewFeatureThatLinksTo(String target) throws IOException {
    module("extras/feature-new", Map.of("elsewhere.New", target));
    assertViolates(Architecture.FEATURES_USE_ONLY_THE_API, target);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mdt-core", "app"})
  void catchesALinkToAFeatureFrom(String user) throws IOException {
    module("feature-arith", Map.of("mdt.feature.arith.Arith", "Object"));
    module(user, Map.of("mdt.any.User", "mdt.feature.arith.Arith"));
    assertViolates(Architecture.CORE_AND_APP_USE_NO_FEATURE, "mdt.any.User");
  }

  @Test
  void catchesCoreUsingTheVocabulary() throws IOException {
    module("mdt-core", Map.of("mdt.core.User", "mdt.api.standard.Exp"));
    assertViolates(Architecture.CORE_IGNORES_THE_STANDARD_LANGUAGE, "mdt.core.User");
  }

  @Test
  void catchesALinkToWhatIsLoadedOnDemand() throws IOException {
    module("app", Map.of("mdt.app.lsp.Any", "Object", "mdt.app.User", "mdt.app.lsp.Any"));
    assertViolates(Architecture.WHAT_IS_LOADED_ON_DEMAND_IS_NOT_LINKED_TO, "mdt.app.User");
  }

  @Test
  void catchesACycle() throws IOException {
    module("any", Map.of("mdt.a.A", "mdt.a.b.B", "mdt.a.b.B", "mdt.a.A"));
    assertViolates(Architecture.NO_PACKAGE_CYCLES, "Cycle detected");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mdt.core.prove.Prover", "mdt.core.derive.Solver"})
  void catchesAKernelThatReaches(String target) throws IOException {
    module("mdt-core", Map.of("mdt.core.kernel.K", "mdt.core.Via", "mdt.core.Via", target));
    assertViolates(Architecture.KERNEL_USES_NO_AUTOMATION_OR_ENGINE, "mdt.core.kernel.K");
  }

  @Test
  void catchesAReferenceThatUsesTheElaboration() throws IOException {
    String reference = "mdt.core.elaborate.reference.R";
    String shared = "mdt.core.term.scope.S";
    module("mdt-core", Map.of(reference, shared, shared, "int"));
    assertViolates(Architecture.THE_REFERENCE_SHARES_NO_CODE_WITH_THE_ELABORATION, reference);
  }

  /** Adds a module to the fixture, whose classes each have one field of the given type. */
  private void module(String name, Map<String, String> fieldTypes) throws IOException {
    Path module = fixture.resolve(name);
    Path sources = Files.createDirectories(module.resolve("src/main/java"));
    for (Map.Entry<String, String> type : fieldTypes.entrySet()) {
      int dot = type.getKey().lastIndexOf('.');
      String simpleName = type.getKey().substring(dot + 1);
      Files.writeString(
          sources.resolve(simpleName + ".java"),
          "package %s; public class %s { %s field; }"
              .formatted(type.getKey().substring(0, dot), simpleName, type.getValue()));
    }
    Javac.compile(sources, Checkout.classes(module));
    listed.add("<module>" + name + "</module>");
  }

  private void assertViolates(Architecture rule, String culprit) throws IOException {
    Files.write(fixture.resolve("pom.xml"), listed);
    Checkout checkout = Checkout.at(fixture);
    String message = assertThrows(AssertionError.class, () -> rule.check(checkout)).getMessage();
    assertTrue(message.contains("was violated") && message.contains(culprit), message);
  }
}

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
import org.junit.jupiter.params.provider.CsvSource;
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
  @CsvSource({
    "THE_STAGES_COME_IN_ORDER, mdt.core.compose.A, mdt.core.run.B",
    "THE_STAGES_COME_IN_ORDER, mdt.core.engine.step.A, mdt.core.prove.B",
    "THE_STAGES_COME_IN_ORDER, mdt.core.prove.A, mdt.core.engine.step.B",
    "THE_STAGES_COME_IN_ORDER, mdt.core.mdtf.read.A, mdt.core.mdtf.write.B",
    "THE_STAGES_COME_IN_ORDER, mdt.core.unlisted.A, mdt.core.term.B",
    "THE_KERNEL_USES_ONLY_TERMS_RULES_AND_STATEMENTS, mdt.core.kernel.A, mdt.core.compose.B",
    "THE_KERNEL_USES_ONLY_TERMS_RULES_AND_STATEMENTS, mdt.core.kernel.A, mdt.core.kernel.Kernel",
    "THE_KERNEL_USES_ONLY_TERMS_RULES_AND_STATEMENTS, mdt.core.kernel.A, mdt.api.define.B",
    "ONLY_COMPOSITION_KNOWS_THE_PASSES, mdt.core.prove.A, mdt.core.elaborate.binder.B",
    "ONLY_COMPOSITION_KNOWS_THE_PASSES, mdt.core.engine.step.A, mdt.core.elaborate.B",
    "THE_ENGINES_DO_NOT_CALL_THE_PROVER, mdt.core.eval.A, mdt.core.prove.B",
    "THE_PROVER_KNOWS_NO_MECHANISM, mdt.core.prove.A, mdt.core.rule.subtyping.B",
    "THE_PROVER_KNOWS_NO_MECHANISM, mdt.core.prove.A, mdt.api.define.EntityDeclaration",
    "THE_BYTECODE_COMPILER_IS_A_LEAF, mdt.core.engine.machine.A, mdt.core.engine.jit.B"
  })
  void catchesAForbiddenUse(Architecture rule, String user, String used) throws IOException {
    module("mdt-core", Map.of(user, used, used, "int"));
    assertViolates(rule, user);
  }

  @Test
  void catchesAProverThatAsksForTheEntities() throws IOException {
    String user = "mdt.core.prove.A";
    module(
        "mdt-core",
        Map.of(
            user,
            "boolean has(mdt.core.compose.Language l) { return l.entities().isEmpty(); } int"));
    assertViolates(Architecture.THE_PROVER_KNOWS_NO_MECHANISM, user);
  }

  @Test
  void catchesAChainOfTestsForConnectives() throws IOException {
    String test = "f instanceof mdt.api.rule.Formula.";
    module(
        "any",
        Map.of(
            "mdt.a.A", "boolean is(Object f) { return " + test + "And || " + test + "Or; } int"));
    assertViolates(Architecture.FORMULAS_ARE_TAKEN_APART_EXHAUSTIVELY, "mdt.a.A");
  }

  @Test
  void catchesAReferenceThatUsesTheElaboration() throws IOException {
    String reference = "mdt.core.elaborate.reference.R";
    String shared = "mdt.core.term.scope.S";
    module("mdt-core", Map.of(reference, shared, shared, "int"));
    assertViolates(Architecture.THE_REFERENCE_SHARES_NO_CODE_WITH_THE_ELABORATION, reference);
  }

  /**
   * Adds a module to the fixture, whose classes each have one field of the given type. Other
   * members may precede the type.
   */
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

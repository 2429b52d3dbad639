package mdt.integration.authoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import mdt.api.Feature;
import mdt.api.notation.Notation;
import mdt.api.rule.Atom;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.standard.Exp;
import mdt.api.standard.Metavariables;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.file.FeatureFile;
import mdt.core.file.Transcript;
import mdt.core.prove.Prover;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.core.typeset.Format;
import mdt.core.typeset.Manual;
import mdt.integration.Cases;
import mdt.integration.Features;
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A feature that is written as a file, and loaded in place of its JAR, is the same feature. */
class TranscriptTest {
  private static final Language ALL = Language.compose(Features.ALL);
  private static final Map<String, Transcript> FILES =
      Maps.uniqueIndex(Transcript.of(ALL), Transcript::name);

  static List<String> names() {
    return ALL.features();
  }

  private static Language replacing(List<Feature> features, Predicate<String> chosen) {
    return Language.compose(
        features.stream()
            .map(
                one ->
                    chosen.test(one.name())
                        ? FeatureFile.of(one.name(), FILES.get(one.name()).text().getBytes(UTF_8))
                        : one)
            .toList());
  }

  private static List<String> rules(Language language) {
    return language.rules().stream()
        .map(rule -> rule + " " + rule.premises() + " " + rule.conclusion())
        .toList();
  }

  private static List<String> verdicts(Language language) {
    return Prover.prove(language).verdicts().stream()
        .map(one -> one.theorem() + " " + one.status() + " " + one.cases())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void hasTheSameRulesAndTheorems(String name) throws IOException {
    assertEquals(List.of(), FILES.get(name).faults());
    assertEquals(List.of("its evaluation algebra"), FILES.get(name).leftOut());
    Language language = replacing(Features.ALL, name::equals);
    assertEquals(rules(ALL), rules(language));
    assertEquals(Manual.of(ALL, Format.TEXT), Manual.of(language, Format.TEXT));
    assertEquals(ALL.declarations(), language.declarations());
    assertEquals(
        Lists.transform(ALL.obligations(), Obligation::theorem),
        Lists.transform(language.obligations(), Obligation::theorem));
    // Without the feature that waives progress, that is proved too.
    List<Feature> some =
        Features.ALL.stream()
            .filter(one -> one.name().equals(name) || !one.name().equals("patterns"))
            .toList();
    assertEquals(verdicts(Language.compose(some)), verdicts(replacing(some, name::equals)));
    Cases.verify(replacing(Features.STANDARD, name::equals), Engine.RULES);
  }

  @Test
  void allAtOnceTheyConformAndRunThePrograms() throws IOException {
    for (Engine engine : Engine.values()) {
      Cases.verify(replacing(Features.STANDARD, name -> true), engine);
    }
    Language files = replacing(Features.ALL, name -> true);
    List<Source> programs =
        new ArrayList<>(
            List.of(
                Source.of(
                    "",
                    "case inr[Bool + Int] (-3) of inl b => (0, b) | inr n => (snd (n, n * n), fst (n == -3, 1))")));
    for (String name : List.of("factorial", "fibonacci", "sort")) {
      programs.add(
          Source.of(name, Files.readString(Path.of("../examples/programs", name + ".mdt"))));
    }
    for (Source program : programs) {
      Outcome expected = Interpreter.of(ALL).run(program, Engine.RULES, 1_000_000);
      assertEquals(Outcome.Status.OK, expected.status());
      assertEquals(expected, Interpreter.of(files).run(program, Engine.RULES, 1_000_000));
    }
  }

  @Test
  void aPrimitiveThatNoConditionComputesIsNotGuessed() {
    Constructor2<BigInteger, BigInteger, Exp> divide =
        Vocabulary.EXP.constructor("divide", Sort.INTEGER, Sort.INTEGER);
    Feature truncating =
        Inline.feature(
            "truncating",
            feature -> {
              feature.syntax(divide, Notation.atom("divide(_, _)"));
              Atom quotient =
                  Primitive.binary(
                          "quotient",
                          "_ over _ is _",
                          Sort.INTEGER,
                          Sort.INTEGER,
                          Sort.INTEGER,
                          (a, b) -> b.signum() == 0 ? b : a.divide(b))
                      .of(Metavariables.m, Metavariables.n, Metavariables.k);
              feature.rules(
                  Rule.rule("R")
                      .given(quotient)
                      .conclude(Vocabulary.value(divide.of(Metavariables.m, Metavariables.n))));
            });
    Transcript written = Transcript.of(Language.compose(List.of(truncating))).get(0);
    assertTrue(written.faults().get(0).contains("the primitive quotient"));
    assertThrows(
        CompositionException.class,
        () -> Language.compose(List.of(FeatureFile.of("f", written.text().getBytes(UTF_8)))));
  }
}

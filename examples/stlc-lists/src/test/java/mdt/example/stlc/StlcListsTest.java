package mdt.example.stlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.search.Counterexample;
import mdt.core.search.Finding;
import mdt.core.search.Tester;
import mdt.core.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

final class StlcListsTest {
  private static final Language CORRECT = Language.compose(List.of(new StlcLists()));

  @ParameterizedTest(name = "bug {index}")
  @MethodSource("mdt.example.stlc.Bugs#all")
  void findsTheBug(List<Rule> changes) {
    Language language = CORRECT;
    for (Rule change : changes) {
      language = language.withRule(change);
    }
    List<String> programs =
        Tester.of(language).test(1, 5_000).findings().stream()
            .filter(finding -> finding.kind() == Finding.Kind.STATED)
            .flatMap(finding -> finding.counterexample().flatMap(Counterexample::program).stream())
            .map(Counterexample.Program::text)
            .toList();
    assertTrue(programs.stream().anyMatch(text -> text.length() <= 80), programs.toString());
  }

  @Test
  void theCorrectCalculusPasses() {
    assertEquals(
        List.of(),
        Tester.of(CORRECT).test(1, 500).findings().stream().filter(Finding::failed).toList());
  }

  @Test
  void itsOwnProgramsRunEvenBesideAnUnusedVocabulary() {
    Feature bare =
        new Feature() {
          @Override
          public String name() {
            return "bare";
          }

          @Override
          public void define(Definition feature) {}
        };
    for (Language language : List.of(CORRECT, Language.compose(List.of(new StlcLists(), bare)))) {
      Outcome outcome =
          Interpreter.of(language)
              .run(Source.of("p", "(fun x : int => + x x) (hd (cons 2 nil))"), Engine.ALGEBRA, 100);
      assertEquals("4", Printer.of(language).show(outcome.value().orElseThrow()));
    }
  }

  @Test
  void aTypeErrorBlamesTheRuleForThatConstructor() {
    assertEquals(
        "type error: 'y' is not bound",
        Interpreter.of(CORRECT).type(Source.of("p", "+ y")).problem().orElseThrow().message());
  }
}

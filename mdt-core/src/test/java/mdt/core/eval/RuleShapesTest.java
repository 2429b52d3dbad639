package mdt.core.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.file.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which shapes of rule get a derived case, and what is said of the others. */
final class RuleShapesTest {
  /** Gives some rules to a binary constructor. A semicolon stands for a line break. */
  private static ComposedAlgebra.Status status(String rules) {
    String header = "feature shape\nneeds ints\n\nsyntax\n  e ::= op a b  @prefix  @name op\n\n";
    return EvalFixtures.status(Texts.compose(header + rules.replace(';', '\n') + "\n"), "op");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "a strict operand # a → a';--- E-1;op a b → op a' b;;value v;--- E-2;op v b → b",
        "right to left # b → b';--- E-1;op a b → op a b';;value v    a → a';--- E-2;op a v → op a' v;;value a    value b;--- V;value (op a b)",
        "a value that holds code # --- V;value (op a b)",
        "a step to another term # --- E;op a b → b + a",
        "a primitive # a → a';--- E-1;op a b → op a' b;;where k = n * n;--- E-2;op n b → k",
        "a judgment as a condition # judgment n small;;--- Small;0 small;;a → a';--- E-1;op a b → op a' b;;n small;--- E-2;op n b → b",
        "a step to itself # --- E;op a b → op b a"
      })
  void aCaseIsDerived(String shape, String rules) {
    ComposedAlgebra.Status status = status(rules);
    assertEquals(ComposedAlgebra.Kind.DERIVED, status.kind(), shape + ": " + status.reason());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "`` # no rule evaluates it",
        "a → a'    b → b';--- E;op a b → op a' b' # rule E has several steps among its premises",
        "a → a';--- E;op a b → op b a' # rule E has a step among its premises, but does not just put its result back in an operand",
        "value v;--- E;op v b → b # rule E asks for a value where no rule evaluates one",
        "--- E-1;op 0 b → b;;--- E-2;op a b → a;;a → a';--- E-3;op a b → op a' b # rule E-2 may apply where rule E-1 does, which looks at a term that is still to be evaluated",
        "--- V;value (op 0 b);;--- E;op 1 b → b # it is a value in some cases, and has other rules too",
        "--- V;value (op a b);;--- E;op a b → op b a # rule E may step a value to itself, which ends a run; so the rules run all of a program that has it",
        "--- E;{} ▷ op a b → a # rule E looks at the whole environment; so the rules run all of a program that has it",
        "--- E;a → op a a # rule E steps a term of any form; so the rules run all of a program that has it"
      })
  void theRulesAreUsedForAReason(String rules, String reason) {
    ComposedAlgebra.Status status = status(rules);
    assertEquals(ComposedAlgebra.Kind.RULES, status.kind());
    assertEquals(reason, status.reason());
  }

  @ParameterizedTest
  @ValueSource(strings = {"effects", "binders/f"})
  void entitiesHandlersAndSubstitutionAreDerived(String name) {
    Language language = EvalFixtures.named(name);
    List<ComposedAlgebra.Status> statuses =
        new ComposedAlgebra(language, Solver.of(language)).statuses();
    assertTrue(statuses.stream().anyMatch(one -> one.kind() == ComposedAlgebra.Kind.DERIVED));
    assertEquals(
        List.of(),
        statuses.stream().filter(one -> one.kind() == ComposedAlgebra.Kind.RULES).toList());
  }

  @Test
  void aWrittenCaseIsKept() {
    assertEquals(
        ComposedAlgebra.Kind.WRITTEN, EvalFixtures.status(EvalFixtures.MIXED, "sub").kind());
    assertEquals(
        ComposedAlgebra.Kind.DERIVED, EvalFixtures.status(EvalFixtures.MIXED, "pair").kind());
    assertEquals(
        ComposedAlgebra.Kind.RULES, EvalFixtures.status(EvalFixtures.MIXED, "both").kind());
  }
}

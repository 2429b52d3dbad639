package mdt.integration.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Function;
import mdt.api.algebra.IndexedMutualAlgebra;
import mdt.api.algebra.Layer;
import mdt.api.algebra.MutualAlgebra;
import mdt.api.algebra.RuleLayer;
import mdt.api.algebra.Side;
import mdt.api.rule.Judgment;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.parse.Parser;
import mdt.core.run.Interpreter;
import mdt.core.text.Source;
import mdt.integration.Features;
import org.junit.jupiter.api.Test;

class MutualFoldTest {
  private static final Language LANGUAGE = Features.standard();
  private static final Source PROGRAM =
      Source.of("p", "let (x : Int) = let (y : Int) = 1 in y in x");

  @Test
  void foldsExpressionsAndDeclarationsToDifferentCarriers() {
    MutualAlgebra<String, Integer> outline =
        new MutualAlgebra<>() {
          @Override
          public boolean isFirst(Sort<?> sort) {
            return sort.equals(Vocabulary.EXP);
          }

          @Override
          public <A, B> String first(
              Function<A, String> expression,
              Function<B, Integer> declaration,
              Layer<Side<A, B>> layer) {
            return layer.constructor().name().equals("let")
                ? declaration.apply(layer.child(0).second())
                    + " "
                    + expression.apply(layer.child(1).first())
                : layer.constructor().name();
          }

          @Override
          public <A, B> Integer second(
              Function<A, String> expression,
              Function<B, Integer> declaration,
              Layer<Side<A, B>> layer) {
            return expression.apply(layer.child(1).first()).length();
          }
        };
    assertEquals(
        "5 var", outline.foldFirst(Parser.of(LANGUAGE).parse(Vocabulary.EXP, PROGRAM).term()));
  }

  @Test
  void foldsTheTwoTypingRelationsToDifferentCarriers() {
    IndexedMutualAlgebra<String, Integer> outline =
        new IndexedMutualAlgebra<>() {
          @Override
          public boolean isFirst(Judgment judgment) {
            return judgment.name().equals("hasType");
          }

          @Override
          public <A, B> String first(
              Function<A, String> expression,
              Function<B, Integer> declaration,
              RuleLayer<Side<A, B>> layer) {
            return layer.rule().name().equals("T-Let")
                ? declaration.apply(layer.premises().get(0).second())
                    + " "
                    + expression.apply(layer.premises().get(2).first())
                : layer.rule().name();
          }

          @Override
          public <A, B> Integer second(
              Function<A, String> expression,
              Function<B, Integer> declaration,
              RuleLayer<Side<A, B>> layer) {
            return expression.apply(layer.premises().get(1).first()).length();
          }
        };
    assertEquals(
        "7 T-Var",
        outline.foldFirst(
            Interpreter.of(LANGUAGE)
                .type(PROGRAM)
                .program()
                .flatMap(Interpreter.of(LANGUAGE)::typing)
                .orElseThrow()));
  }
}

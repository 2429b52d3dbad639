package mdt.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Term;
import mdt.core.parse.Parser;
import mdt.core.text.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(fix (f : Int -> Int) (n : Int) => if n < 2 then n else f (n - 1) + f (n - 2)) 10 | 55",
        "(fix (f : Int -> Int) (n : Int) => if n < 1 then 7 else f (n - 1)) 1000000 | 7",
        "let (y : Int) = 1 in (fun ((P : Int -> A) (x : Int)) => (P : Int -> A) (x + y)) ((P : Int -> A) 2) | P 3"
      })
  void theInterpreterThatWeCompareWithIsRight(String program, String value) {
    Term<?> term =
        Parser.of(Languages.extended()).parse(Vocabulary.EXP, Source.of("p", program)).term();
    assertEquals(value, ClosedCompiler.compile(term).get().toString());
  }
}

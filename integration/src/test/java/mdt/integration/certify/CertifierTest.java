package mdt.integration.certify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import mdt.api.rule.Derivation;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Term;
import mdt.core.certify.CertificationFailed;
import mdt.core.certify.Certifier;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.integration.Cases;
import mdt.integration.Features;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertifierTest {
  private static final Language LANGUAGE = Features.standard();
  private static final Interpreter INTERPRETER = Interpreter.of(LANGUAGE);

  @Test
  @Tag("slow")
  void certifiesEveryStepOfEveryWellTypedCase() throws IOException {
    Certifier certifier = Certifier.of(LANGUAGE, Prover.prove(LANGUAGE));
    for (JsonObject example : Cases.all()) {
      if (example.has("type")) {
        Outcome typed = INTERPRETER.type(Cases.source(example));
        AtomicReference<Derivation> typing =
            new AtomicReference<>(INTERPRETER.typing(typed.program().orElseThrow()).orElseThrow());
        Outcome traced =
            INTERPRETER.trace(
                Cases.source(example),
                10_000,
                step -> {
                  typing.set(certifier.advance(typing.get(), INTERPRETER.derivation(step)));
                  assertEquals(
                      List.of(Vocabulary.TYPES.empty(), step.after(), typed.type().orElseThrow()),
                      typing.get().conclusion().arguments());
                });
        assertEquals(
            example.get("status").getAsString().equals("ok")
                ? Outcome.Status.OK
                : Outcome.Status.STUCK,
            traced.status());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "arith,lambda,env # let (f : Int -> Int) = fun (x : Int) => x * 2; (y : Int) = f 1 + f 2 in 1 + f (f y - 3)",
        "arith,lambda,env,unit,references,output # let (r : Ref Int) = ref (1 + 1) in 1 + (do r := !r + 1 then do print !r then !(ref (!r * 2)) + 1)",
        "arith,lambda,exceptions # 1 + (try 2 * (3 + raise[Int] (4 + 5)) with fun (x : Int) => x + 1)",
        "arith,lambda,records,subtyping,record-subtyping # (fun (r : {| a : Int |}) => r.a + 1) {| b = 1 + 2 + 3, a = 3 * 4 * 5 |}",
        "stlc,system-f,booleans # if (tfun A => fun x : A => x) [Bool] (if true then false else true) then true else false"
      })
  void theTypingThatIsKeptLevelByLevelIsThatOfTheWholeProgram(String features, String text) {
    Language language = Features.named(features);
    Interpreter interpreter = Interpreter.of(language);
    Certifier certifier = Certifier.of(language, Prover.prove(language));
    Source source = Source.of("p", text);
    Outcome typed = interpreter.type(source);
    long steps = interpreter.run(source, Engine.RULES, 100).steps().orElseThrow();
    // Asking for the whole leaves all the levels, so each length of run is followed anew.
    for (long limit = 1; limit <= steps; limit++) {
      Certifier.Follower follower =
          certifier.along(interpreter.typing(typed.program().orElseThrow()).orElseThrow());
      AtomicReference<Term<?>> last = new AtomicReference<>();
      interpreter.follow(
          source,
          limit,
          run -> {
            follower.advance(run);
            last.set(run.program());
          });
      List<Term<?>> claim = DerivationChecker.check(language, follower.typing()).base().arguments();
      assertEquals(List.of(last.get(), typed.type().orElseThrow()), claim.subList(1, 3));
    }
  }

  @Test
  void theCheckerRejectsAWrongPremise() {
    Derivation sum =
        INTERPRETER
            .type(Source.of("sum", "1 + 2"))
            .program()
            .flatMap(INTERPRETER::typing)
            .orElseThrow();
    assertEquals(sum.conclusion(), DerivationChecker.check(LANGUAGE, sum));
    Derivation swapped = Derivation.of(sum.rule(), sum.terms(), Lists.reverse(sum.premises()));
    assertThrows(CertificationFailed.class, () -> DerivationChecker.check(LANGUAGE, swapped));
  }
}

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
import mdt.core.certify.CertificationFailed;
import mdt.core.certify.Certifier;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.integration.Cases;
import mdt.integration.Features;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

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

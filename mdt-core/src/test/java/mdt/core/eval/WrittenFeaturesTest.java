package mdt.core.eval;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.n;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static mdt.core.Arithmetic.INT;
import static mdt.core.Arithmetic.LIT;
import static mdt.core.Arithmetic.SUB;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import mdt.api.eval.Code;
import mdt.api.standard.Exp;
import mdt.api.syntax.Constructor0;
import mdt.core.Arithmetic;
import mdt.core.compose.Language;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.junit.jupiter.api.Test;

/** Two features that both have an algebra need not know each other's rules. */
final class WrittenFeaturesTest {
  private static final Constructor0<Exp> INFINITY = EXP.constructor("infinity");

  private final Language language =
      Arithmetic.with(
          feature -> {
            feature.syntax(INFINITY, atom("infinity"));
            feature.rules(
                rule("V-Infinity").conclude(value(INFINITY.of())),
                rule("T-Infinity").conclude(hasType(G, INFINITY.of(), INT.of())),
                rule("E-Infinity")
                    .conclude(step(rho, SUB.of(INFINITY.of(), LIT.of(n)), INFINITY.of())));
            feature.evaluation().code().on(INFINITY, scope -> Code.constant(INFINITY.of()));
          });

  private Outcome run(String program) {
    return Interpreter.of(language).run(Source.of("p", program), Engine.ALGEBRA, Long.MAX_VALUE);
  }

  @Test
  void theRulesRunAProgramThatGivesOneFeaturesValueToAnothersCase() {
    assertEquals(Optional.of(INFINITY.of()), run("infinity - 1").value());
    assertEquals(OptionalLong.empty(), run("2 - 1").steps());
    assertEquals(List.of(), new ForeignRules(language).overlaps());
  }
}

package mdt.core.prove;

import static mdt.api.notation.Notation.atom;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Theorems.SAFETY;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mdt.api.rule.Judgment3;
import mdt.api.rule.Rule;
import mdt.api.standard.Env;
import mdt.api.standard.Exp;
import mdt.api.standard.Variables;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.core.Arithmetic;
import mdt.core.compose.Language;
import org.junit.jupiter.api.Test;

class SafetyTest {
  private static Map<String, Verdict.Status> theorems(Language language) {
    return Prover.prove(language).verdicts().stream()
        .filter(verdict -> !verdict.isLemma())
        .collect(Collectors.toMap(verdict -> verdict.theorem().name(), Verdict::status));
  }

  @Test
  void isProvedWithProgressAndWaivedWithIt() {
    assertTrue(Prover.prove(Arithmetic.with(own -> {})).proved(SAFETY).isPresent());
    assertEquals(
        Verdict.Status.WAIVED,
        theorems(Arithmetic.with(own -> own.waive(PROGRESS, "no"))).get("safety"));
  }

  @Test
  void isUnprovedWithoutEitherOfItsPremises() {
    Constructor0<Exp> odd = EXP.constructor("odd");
    Rule typed = rule("T-Odd").conclude(hasType(G, odd.of(), Arithmetic.INT.of()));
    Rule losing =
        rule("E-Odd")
            .conclude(step(rho, odd.of(), Variables.VARIABLE.of(Sort.NAME.literal(new Name("x")))));
    for (Rule[] rules : List.of(new Rule[] {typed}, new Rule[] {typed, losing})) {
      Language language =
          Arithmetic.with(
              own -> {
                own.include(Variables.VARIABLES);
                own.syntax(odd, atom("odd"));
                own.rules(rules);
              });
      assertEquals(Verdict.Status.UNPROVED, theorems(language).get("safety"));
    }
  }

  @Test
  void itsNamesYieldToAFeaturesOwn() {
    Judgment3<Env, Exp, Exp> reaches = judgment("reaches", in(Vocabulary.ENV), in(EXP), out(EXP));
    Language language =
        Arithmetic.with(
            own -> {
              own.judgment(reaches, "_ ▷ _ →* _");
              own.rules(rule("Reach-Here").given(value(v)).conclude(reaches.of(rho, v, v)));
              own.theorem(theorem("safety").on(reaches.of(rho, e, v)).conclude(value(v)));
            });
    assertEquals(1, language.rules(reaches).size());
    assertEquals(Verdict.Status.PROVED, theorems(language).get("safety"));
    assertEquals(Verdict.Status.PROVED, theorems(language).get("vocabulary.safety"));
  }
}

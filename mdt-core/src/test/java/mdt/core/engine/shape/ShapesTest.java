package mdt.core.engine.shape;

import static mdt.core.engine.EngineFixtures.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import mdt.api.rule.Entity;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.engine.OverlappingRules;
import mdt.core.file.Texts;
import org.junit.jupiter.api.Test;

class ShapesTest {
  private static final Language CALCULUS = Texts.compose(Texts.resource("calculus"));
  private static final Language EFFECTS = Texts.compose(Texts.resource("effects"));

  private static Rule rule(Language language, String name) {
    return language.rule(name).orElseThrow();
  }

  @Test
  void aLookUpIsRecognisedByItsRules() {
    LookUp shape = LookUp.of(rule(CALCULUS, "Here").judgment(), CALCULUS);
    assertEquals(
        List.of(1, 0, 1, 2), List.of(shape.list(), shape.rest(), shape.key(), shape.value()));
    assertNull(LookUp.of(rule(CALCULUS, "V-Unit").judgment(), CALCULUS));
  }

  @Test
  void withoutItsSideConditionALookUpFindsShadowedBindingsAndIsNotRecognised() {
    Language language =
        Texts.compose(Texts.resource("calculus").replace("x ≠ y    x : T ∈ Γ", "x : T ∈ Γ"));
    assertNull(LookUp.of(rule(language, "Here").judgment(), language));
  }

  @Test
  void aCongruenceHasAPathAndMayGuardAnEntity() {
    CongruenceRule guard = CongruenceRule.of(rule(EFFECTS, "E-Guard")).orElseThrow();
    assertEquals(List.of(0), guard.path());
    assertEquals(List.of("raised"), guard.guarded().stream().map(Entity::name).toList());
    assertTrue(guard.leavesTo(rule(EFFECTS, "E-Caught")));
    assertEquals(Optional.empty(), CongruenceRule.of(rule(EFFECTS, "E-Caught")));
  }

  @Test
  void aRuleForValuesExcludesACongruenceUnlessAValueCanStep() {
    List<String> rules = List.of(OverlappingRules.INSIDE, "value v\n--- Open\nbox v → v");
    Language strict = OverlappingRules.language(rules);
    assertTrue(Exclusion.ofRules(strict, rule(strict, "Open"), rule(strict, "Inside")));
    Language lazy =
        OverlappingRules.language(List.of(rules.get(0), rules.get(1), "--- Lazy\nvalue (box e)"));
    assertFalse(Exclusion.ofRules(lazy, rule(lazy, "Open"), rule(lazy, "Inside")));
  }

  @Test
  void onlyAProgramWithAnEffectfulConstructorMayHaveEffects() {
    Effectful effectful = new Effectful(EFFECTS);
    assertTrue(effectful.isIn(List.of(program(EFFECTS, "1 + say 2"))));
    assertFalse(effectful.isIn(List.of(program(EFFECTS, "1 + 2"))));
  }
}

package mdt.core.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NameSupplyTest {
  private final NameSupply names = new NameSupply(Set.of("match"));

  @Test
  void eachKeyKeepsANameOfItsOwn() {
    assertEquals(
        List.of("T_App", "T_App_2", "T_App"),
        List.of(names.of("T-App", 1), names.of("T App", 2), names.of("other", 1)));
  }

  @Test
  void reservedWordsAndHypothesesAreAvoided() {
    assertEquals("match_2", names.of("match", 1));
    assertEquals("H0_2", names.of(NameSupply.hypothesis(0), 2));
  }

  @Test
  void aUsersNameCannotBeReadAsCode() {
    assertEquals("Gamma'", names.of("Γ′", 1));
    assertEquals("x__Axiom_a___False_", names.of(". Axiom a : False.", 2));
  }
}

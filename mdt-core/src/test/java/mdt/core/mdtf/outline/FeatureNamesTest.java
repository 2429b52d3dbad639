package mdt.core.mdtf.outline;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeatureNamesTest {
  @ParameterizedTest
  @ValueSource(strings = {"a", "system-f", "λ→", "c++", "!"})
  void aWordIsAName(String name) {
    assertTrue(FeatureNames.isValid(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a b", "a,b", "a\n", "\ta", "a\0", "a\177"})
  void spacesCommasAndControlsAreInNoName(String name) {
    assertFalse(FeatureNames.isValid(name));
  }
}

package mdt.feature.patterns;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class PatternsTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Patterns());
  }
}

package mdt.feature.sums;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class SumsTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Sums());
  }
}

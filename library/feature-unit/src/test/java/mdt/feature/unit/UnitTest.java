package mdt.feature.unit;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class UnitTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Unit());
  }
}

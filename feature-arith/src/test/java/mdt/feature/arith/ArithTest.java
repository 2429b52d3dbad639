package mdt.feature.arith;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class ArithTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Arith());
  }
}

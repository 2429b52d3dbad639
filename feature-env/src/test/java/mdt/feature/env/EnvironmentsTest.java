package mdt.feature.env;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class EnvironmentsTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Environments());
  }
}

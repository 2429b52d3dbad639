package mdt.feature.lambda;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class LambdaTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Lambda());
  }
}

package mdt.feature.fix;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class RecursionTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Recursion());
  }
}

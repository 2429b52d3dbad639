package mdt.feature.bool;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class BoolTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Bool());
  }
}

package mdt.feature.output;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class OutputTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Output());
  }
}

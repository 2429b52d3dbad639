package mdt.feature.pairs;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class PairsTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Pairs());
  }
}

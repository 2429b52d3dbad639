package mdt.feature.compare;

import mdt.feature.arith.Arith;
import mdt.feature.bool.Bool;
import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class CompareTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Compare(), new Arith(), new Bool());
  }
}

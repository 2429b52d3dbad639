package mdt.feature.exceptions;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class ExceptionsTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new Exceptions());
  }
}

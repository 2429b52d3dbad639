package mdt.feature.references;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class ReferencesTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new References());
  }
}

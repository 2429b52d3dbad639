package mdt.feature.lists;

import mdt.testkit.FeatureCheck;
import org.junit.jupiter.api.Test;

class ConsListsTest {
  @Test
  void isASoundFeature() {
    FeatureCheck.verify(new ConsLists());
  }
}

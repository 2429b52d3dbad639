package mdt.testing;

import java.util.List;
import java.util.function.Consumer;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.standard.Foundation;

/** A feature that a test writes in place. */
public record Inline(String name, List<Fragment> foundation, Consumer<Definition> body)
    implements Feature {
  /** Returns a feature on the standard vocabulary. */
  public static Feature feature(String name, Consumer<Definition> body) {
    return new Inline(name, List.of(Foundation.VOCABULARY), body);
  }

  @Override
  public void define(Definition feature) {
    body.accept(feature);
  }
}

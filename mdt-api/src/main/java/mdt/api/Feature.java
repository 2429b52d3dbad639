package mdt.api;

import java.util.List;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.standard.Foundation;

/**
 * One independent piece of a language, found by {@link java.util.ServiceLoader}.
 *
 * <p>An implementation is public, has a public constructor of no arguments, and is named in its
 * JAR's {@code META-INF/services/mdt.api.Feature}.
 */
public interface Feature {
  /** Returns the name that {@code --features} selects it by, such as {@code "arith"}. */
  String name();

  /** Declares the feature's syntax, rules, evaluation algebra and proofs. */
  void define(Definition feature);

  /**
   * Returns the fragments that the feature builds on. The default is the standard vocabulary. A
   * calculus with its own sorts and judgments overrides this method.
   */
  default List<Fragment> foundation() {
    return List.of(Foundation.VOCABULARY);
  }
}

package mdt.core.rule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.api.proof.Theorem;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import org.jspecify.annotations.Nullable;

/** The provenance of each judgment, rule and theorem that elaboration added or restated. */
public final class Provenances {
  private final Map<Object, Provenance> byKey = new HashMap<>();

  /** Records where a judgment, rule or theorem comes from. */
  public void put(Object declaration, Provenance provenance) {
    byKey.put(key(declaration), provenance);
  }

  /** Adds all that another table records. */
  public void putAll(Provenances others) {
    byKey.putAll(others.byKey);
  }

  /** Returns where a judgment, rule or theorem comes from, or null if no pass made it. */
  public @Nullable Provenance of(Object declaration) {
    return byKey.isEmpty() ? null : byKey.get(key(declaration));
  }

  // A later pass may translate a declaration, but keeps its name, which is unique in a language.
  private static Object key(Object declaration) {
    if (declaration instanceof Rule rule) {
      return List.of(Rule.class, rule.name());
    }
    if (declaration instanceof Theorem theorem) {
      return List.of(Theorem.class, theorem.name());
    }
    return declaration instanceof Judgment judgment ? judgment.base() : declaration;
  }
}

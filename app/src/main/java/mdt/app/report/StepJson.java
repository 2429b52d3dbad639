package mdt.app.report;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import mdt.api.rule.Rule;
import mdt.core.derive.Effect;
import mdt.core.derive.Step;

/** The JSON fields that describe a step, in traces and in reduction graphs alike. */
public final class StepJson {
  private StepJson() {}

  /** Adds the rules of the step's derivation, from its root down to the redex. */
  public static void addRules(JsonObject entry, Step step) {
    List<String> rules = Lists.transform(step.rules(), Rule::name);
    entry.addProperty("rule", Iterables.getLast(rules));
    entry.add("rules", Json.strings(rules));
    if (step.omitted() > 0) {
      entry.addProperty("omittedRules", step.omitted());
    }
  }

  /** Lists effects in an object, under {@code emitted} and {@code changed}. */
  public static void addEffects(JsonObject entry, List<Effect> effects) {
    for (Effect effect : effects) {
      entry
          .asMap()
          .computeIfAbsent(effect.emitted() ? "emitted" : "changed", unused -> new JsonArray())
          .getAsJsonArray()
          .add(effect(effect.entity(), effect.key(), effect.value()));
    }
  }

  static JsonObject effect(String entity, String key, String value) {
    JsonObject entry = new JsonObject();
    entry.addProperty("entity", entity);
    if (!key.isEmpty()) {
      entry.addProperty("key", key);
    }
    entry.addProperty("value", value);
    return entry;
  }
}

package mdt.app.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import mdt.api.eval.Emission;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Entity;
import mdt.core.compose.Language;
import mdt.core.derive.Effect;
import mdt.core.print.Printer;
import org.jspecify.annotations.Nullable;

/** Takes what one program emits: as text it is printed at once, and for JSON it is kept. */
public final class Output implements Consumer<Emission> {
  private final Language language;
  private final Printer printer;
  private final @Nullable PrintWriter out;
  private final JsonArray kept = new JsonArray();
  private long characters;

  public Output(Language language, PrintWriter out, boolean json) {
    this.language = language;
    this.printer = Printer.of(language);
    this.out = json ? null : out;
  }

  @Override
  public void accept(Emission emission) {
    String value = printer.show(emission.value());
    if (out != null) {
      out.println(value);
      out.flush();
      return;
    }
    if (kept.size() == Limits.EMITTED_VALUES
        || (characters += value.length()) > Limits.PRINTED_CHARACTERS) {
      throw new LimitExceeded(
          "output limit: --json lists "
              + Limits.EMITTED_VALUES
              + " emitted values, of "
              + Limits.PRINTED_CHARACTERS
              + " characters in all");
    }
    kept.add(toJson(emission.entity().name(), "", value));
  }

  /** Lists effects in an object, under {@code emitted} and {@code changed}. */
  public static void addEffects(JsonObject entry, List<Effect> effects) {
    for (Effect effect : effects) {
      entry
          .asMap()
          .computeIfAbsent(effect.emitted() ? "emitted" : "changed", unused -> new JsonArray())
          .getAsJsonArray()
          .add(toJson(effect.entity(), effect.key(), effect.value()));
    }
  }

  private static JsonObject toJson(String entity, String key, String value) {
    JsonObject entry = new JsonObject();
    entry.addProperty("entity", entity);
    if (!key.isEmpty()) {
      entry.addProperty("key", key);
    }
    entry.addProperty("value", value);
    return entry;
  }

  /** Lists what was kept in an answer, if the language can emit at all. */
  public Answer addTo(Answer answer) {
    if (language.entities().stream()
        .anyMatch(one -> one.entity() instanceof Entity.Emitted && !one.aborts())) {
      answer.toJson().add("emitted", kept);
    }
    return answer;
  }
}

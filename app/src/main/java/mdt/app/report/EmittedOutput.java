package mdt.app.report;

import com.google.gson.JsonArray;
import java.io.PrintWriter;
import java.util.function.Consumer;
import mdt.api.eval.Emission;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Entity;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import org.jspecify.annotations.Nullable;

/** Takes what one program emits: as text it is printed at once, and for JSON it is kept. */
public final class EmittedOutput implements Consumer<Emission> {
  private final Language language;
  private final Printer printer;
  private final @Nullable PrintWriter out;
  private final JsonArray kept = new JsonArray();
  private long characters;

  public EmittedOutput(Language language, PrintWriter out, boolean json) {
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
    kept.add(StepJson.effect(emission.entity().name(), "", value));
  }

  /** Adds the kept values to a result, if the language can emit at all. */
  public ProgramResult addTo(ProgramResult result) {
    if (language.entities().stream()
        .anyMatch(one -> one.entity() instanceof Entity.Emitted && !one.aborts())) {
      result.toJson().add("emitted", kept);
    }
    return result;
  }
}

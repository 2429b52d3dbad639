package mdt.app.report;

import com.google.common.base.Joiner;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.BiConsumer;
import mdt.core.derive.Effect;
import mdt.core.derive.Effects;
import mdt.core.derive.Step;
import mdt.core.print.Excerpt;
import mdt.core.print.Printer;
import mdt.core.typeset.TraceLine;

/** Prints the steps of one program as they are taken. */
public final class TracePrinter implements BiConsumer<Step, Effects> {
  /** As many steps as a person could want to page through. */
  public static final long STEPS_TO_READ = 10_000;

  private final PrintWriter out;
  private final Printer printer;
  private final boolean json;
  private final boolean certified;
  private long steps;

  public TracePrinter(PrintWriter out, Printer printer, boolean json, boolean certified) {
    this.out = out;
    this.printer = printer;
    this.json = json;
    this.certified = certified;
  }

  @Override
  public void accept(Step step, Effects raw) {
    steps++;
    Excerpt after = TraceLine.excerpt(step, step.after(), printer);
    List<Effect> effects = Effect.of(raw, printer);
    if (json) {
      out.println(toJson(step, after, effects));
      return;
    }
    if (steps == 1) {
      out.println("  " + TraceLine.excerpt(step, step.before(), printer));
    }
    out.println(
        "→ "
            + after
            + "   ["
            + TraceLine.route(step)
            + "]"
            + (effects.isEmpty() ? "" : "   " + Joiner.on("; ").join(effects))
            + (certified ? "   certified" : ""));
  }

  private JsonObject toJson(Step step, Excerpt after, List<Effect> effects) {
    JsonObject line = new JsonObject();
    line.addProperty("step", steps);
    StepJson.addRules(line, step);
    line.addProperty("term", after.toString());
    StepJson.addEffects(line, effects);
    if (certified) {
      line.addProperty("certified", true);
    }
    return line;
  }
}

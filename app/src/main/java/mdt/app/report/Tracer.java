package mdt.app.report;

import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.function.Consumer;
import mdt.core.typeset.TraceLine;

/** Prints the steps of one program as they are taken. */
public final class Tracer implements Consumer<TraceLine> {
  /** As many steps as a person could want to page through. */
  public static final long STEPS_TO_READ = 10_000;

  private final PrintWriter out;
  private final boolean json;
  private final boolean certified;
  private long steps;

  public Tracer(PrintWriter out, boolean json, boolean certified) {
    this.out = out;
    this.json = json;
    this.certified = certified;
  }

  @Override
  public void accept(TraceLine step) {
    steps++;
    if (json) {
      out.println(toJson(step));
      return;
    }
    if (steps == 1) {
      out.println("  " + step.before());
    }
    out.println(
        "→ " + step.after() + "   [" + step.route() + "]" + (certified ? "   certified" : ""));
  }

  private JsonObject toJson(TraceLine step) {
    JsonObject line = new JsonObject();
    line.addProperty("step", steps);
    line.addProperty("rule", Iterables.getLast(step.rules()));
    line.add("rules", Json.strings(step.rules()));
    if (step.omitted() > 0) {
      line.addProperty("omittedRules", step.omitted());
    }
    line.addProperty("term", step.after().toString());
    if (certified) {
      line.addProperty("certified", true);
    }
    return line;
  }
}

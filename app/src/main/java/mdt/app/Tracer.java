package mdt.app;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;
import mdt.core.certify.Certifier;
import mdt.core.compose.Language;
import mdt.core.derive.Step;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;

/** Prints the steps of one program as they are taken. */
final class Tracer {
  private static final int MOST_RULES = 6;

  private final Interpreter interpreter;
  private final Printer printer;

  private final long maxSteps;
  private final boolean json;
  private final PrintWriter out;
  private final @Nullable Certifier certifier;
  private @Nullable Derivation typing;
  private long steps;

  Tracer(
      Language language,
      @Nullable Certifier certifier,
      long maxSteps,
      boolean json,
      PrintWriter out) {
    this.certifier = certifier;
    this.interpreter = ProgramCommand.interpreter(language);
    this.printer = Printer.of(language);

    this.maxSteps = maxSteps;
    this.json = json;
    this.out = out;
  }

  Answer trace(Source source) {

    return Answer.of(source.name(), interpreter.trace(source, maxSteps, this::print), printer);
  }

  private void print(Step step) {
    steps++;
    if (certifier != null) {
      typing =
          certifier.advance(
              typing == null ? interpreter.typing(step.before()).orElseThrow() : typing,
              interpreter.derivation(step));
    }
    List<String> rules = Lists.transform(step.rules(), Rule::name);
    if (json) {
      JsonObject line = new JsonObject();
      line.addProperty("step", steps);
      line.addProperty("rule", Iterables.getLast(rules));
      line.add("rules", Json.strings(rules));
      line.addProperty("term", printer.brief(step.after()));
      if (typing != null) {
        line.addProperty("certified", true);
      }
      out.println(line);
      return;
    }
    if (steps == 1) {
      out.println("  " + printer.brief(step.before()));
    }
    int skipped = Math.max(0, rules.size() - MOST_RULES);
    String path =
        (skipped > 0 ? "… > " : "") + String.join(" > ", rules.subList(skipped, rules.size()));
    out.println(
        "→ "
            + printer.brief(step.after())
            + "   ["
            + path
            + "]"
            + (typing == null ? "" : "   certified"));
  }
}

package mdt.app.command;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import mdt.api.rule.Rule;
import mdt.app.options.ProgramInput;
import mdt.app.report.CheckResults;
import mdt.app.report.Json;
import mdt.app.report.ProgramResult;
import mdt.app.report.Refusal;
import mdt.core.run.Interpreter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mdt check}. */
@Command(
    name = CheckCommand.NAME,
    description =
        "Compose the features, prove every theorem, run the examples, and type-check the programs.")
final class CheckCommand extends ProgramCommand {
  static final String NAME = "check";

  @Option(
      names = "--explain",
      paramLabel = "RULE",
      description = "Also show the proofs of this rule's cases.")
  private @Nullable String explain;

  @Option(names = "--strict", description = "Fail on a warning.")
  private boolean strict;

  @Option(names = "--watch", description = "Check again whenever a file is saved, until Ctrl-C.")
  private boolean watch;

  @Override
  public Integer call() {
    if (!watch) {
      return super.call();
    }
    if (inputs.programFiles().contains("-")) {
      throw new Refusal("--watch cannot watch standard input");
    }
    features.addFiles(featureFiles());
    return new WatchLoop(features, inputs.programFiles(), json ? out() : null, err())
        .forever(
            catalog -> {
              forgetExtras();
              return runOn(catalog);
            });
  }

  @Override
  int run() {
    Optional<Rule> rule =
        Optional.ofNullable(explain).map(name -> Refusal.unlessItHasRule(language(), name));
    CheckResults results = new CheckResults(language(), catalog());
    Optional<String> explanation = rule.map(results::explain);
    if (!json) {
      out().println("features: " + String.join(", ", language().features()));
      results.print(out());
      explanation.ifPresent(text -> out().println("\n" + text.stripTrailing()));
    }
    results.warn(err());
    List<ProgramResult> programs = typeAll();
    if (json) {
      JsonObject report = Json.object("features", Json.strings(language().features()));
      results.addTo(report);
      report.add("files", Json.array(programs, ProgramResult::toJson));
      explanation.ifPresent(text -> report.addProperty("explanation", text));
      out().println(report);
    } else {
      programs.forEach(result -> result.print(out(), err(), /* json= */ false, /* named= */ true));
    }
    return programs.stream().mapToInt(ProgramResult::exit).reduce(results.exit(strict), Math::max);
  }

  private List<ProgramResult> typeAll() {
    List<ProgramInput> all = inputs.all(in());
    // A calculus need not say what a program is, and its theorems can be checked all the same.
    if (all.isEmpty()) {
      return List.of();
    }
    Interpreter interpreter = interpreter();

    return all.stream()
        .map(input -> answer(input, source -> answer(source, interpreter.type(source))))
        .toList();
  }
}

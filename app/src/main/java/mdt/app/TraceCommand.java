package mdt.app;

import mdt.core.compose.Language;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mdt trace}. */
@Command(name = "trace", description = "Run one program by the rules, and print each step.")
final class TraceCommand extends ProgramCommand {
  @Option(
      names = "--max-steps",
      paramLabel = "N",
      converter = StepCount.class,
      description = "Stop after N steps. Default: ${DEFAULT-VALUE}.")
  private long maxSteps = 10_000;

  @Override
  int run(Language language) {
    if (inputs.atLeastOne(in()).size() > 1) {
      throw new Refusal("trace takes one program");
    }
    return answerAll(new Tracer(language, maxSteps, json(), out())::trace);
  }
}

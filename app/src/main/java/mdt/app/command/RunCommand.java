package mdt.app.command;

import java.util.Objects;
import mdt.app.options.StepCount;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mdt run}. */
@Command(
    name = RunCommand.NAME,
    description = "Type-check and run each program, and print VALUE : TYPE.")
final class RunCommand extends ProgramCommand {
  static final String NAME = "run";

  @Option(
      names = "--engine",
      paramLabel = "algebra|rules",
      description = "The evaluation algebra (the default), or the step rules.")
  private @Nullable Engine engine;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      converter = StepCount.class,
      description = "Stop the rules after N steps. Makes rules the default engine.")
  private @Nullable Long maxSteps;

  @Override
  int run() {

    Engine chosen =
        Objects.requireNonNullElse(engine, maxSteps == null ? Engine.ALGEBRA : Engine.RULES);
    long steps = Objects.requireNonNullElse(maxSteps, Long.MAX_VALUE);
    Interpreter interpreter = interpreter();

    return runAll(
        (source, output) ->
            answer(source, interpreter.emitting(output).run(source, chosen, steps)));
  }
}

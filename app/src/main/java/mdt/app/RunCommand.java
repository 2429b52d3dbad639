package mdt.app;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mdt run}. */
@Command(name = "run", description = "Type-check and run each program, and print VALUE : TYPE.")
final class RunCommand extends ProgramCommand {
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

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop a program after this long.")
  private @Nullable Double timeout;

  @Override
  int run(Language language) {
    Double seconds = timeout;
    if (seconds != null && (seconds.isNaN() || seconds <= 0)) {
      throw new Refusal("--timeout needs a positive number of seconds");
    }
    Engine chosen =
        Objects.requireNonNullElse(engine, maxSteps == null ? Engine.ALGEBRA : Engine.RULES);
    long steps = Objects.requireNonNullElse(maxSteps, Long.MAX_VALUE);
    Interpreter interpreter = interpreter(language);

    Function<Source, Answer> job =
        source -> answer(source, interpreter.run(source, chosen, steps), language);
    return answerAll(
        seconds == null
            ? job
            : source ->
                DeepStack.within(
                    Duration.ofNanos((long) (seconds * 1e9)), () -> job.apply(source)));
  }
}

package mdt.app.command;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.limit.LimitExceeded;
import mdt.app.options.InputOptions;
import mdt.app.options.ProgramInput;
import mdt.app.options.Seconds;
import mdt.app.report.EmittedOutput;
import mdt.app.report.ErrorMessages;
import mdt.app.report.ExitStatus;
import mdt.app.report.MissingFeatures;
import mdt.app.report.ProgramResult;
import mdt.app.report.Refusal;
import mdt.core.discover.Catalog;
import mdt.core.limit.DeepStack;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that gives a result for each of several programs. A failure does not stop the rest. */
abstract class ProgramCommand extends LanguageCommand {
  @Mixin final InputOptions inputs = new InputOptions();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Give up on a program after this long.")
  private @Nullable Duration timeout;

  private Supplier<Catalog> withExtras = Suppliers.memoize(features::discoverWithExtras);

  /** Forgets the features that were loaded to explain an error. */
  final void forgetExtras() {
    withExtras = Suppliers.memoize(features::discoverWithExtras);
  }

  @Override
  final List<String> featureFiles() {
    return inputs.featureFiles();
  }

  final Interpreter interpreter() {
    return Interpreter.of(Refusal.unlessItHasPrograms(language()));
  }

  /** Answers and prints each program in turn, and returns the highest exit status. */
  final int answerAll(Function<Source, ProgramResult> job) {
    return printAll(input -> answer(input, job));
  }

  /**
   * Like {@link #answerAll}, for programs that are run. The job is also given a sink for what its
   * program emits.
   */
  final int runAll(BiFunction<Source, EmittedOutput, ProgramResult> job) {
    return printAll(
        input -> {
          EmittedOutput output = new EmittedOutput(language(), out(), json);
          return output.addTo(answer(input, source -> job.apply(source, output)));
        });
  }

  private int printAll(Function<ProgramInput, ProgramResult> job) {
    List<ProgramInput> all = inputs.atLeastOne(in());
    int exit = ExitStatus.YES;
    for (ProgramInput input : all) {
      exit = Math.max(exit, job.apply(input).print(out(), err(), json, all.size() > 1));
    }
    return exit;
  }

  final ProgramResult answer(ProgramInput input, Function<Source, ProgramResult> job) {
    String file = input.name();
    try {
      Source source = input.reader().read();
      return timeout == null
          ? DeepStack.call(() -> job.apply(source))
          : DeepStack.within(timeout, () -> job.apply(source));
    } catch (IOException failed) {
      return ProgramResult.unreadable(file, failed);
    } catch (LimitExceeded limit) {
      return ProgramResult.limit(file, limit);
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      return ProgramResult.error(file, ErrorMessages.describe(thrown, catalog()));
    }
  }

  final ProgramResult answer(Source source, Outcome outcome) {
    Outcome explained =
        MissingFeatures.explain(outcome, language(), withExtras, source, features::howToLoad);
    return ProgramResult.of(source.name(), explained, printer());
  }

  final Printer printer() {
    return Printer.of(language());
  }
}

package mdt.app.command;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.limit.LimitExceeded;
import mdt.app.options.Input;
import mdt.app.options.InputOptions;
import mdt.app.options.Seconds;
import mdt.app.report.Answer;
import mdt.app.report.Exit;
import mdt.app.report.MissingFeatures;
import mdt.app.report.Output;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.limit.DeepStack;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that answers for each of some programs, whatever became of the others. */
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

  static Interpreter interpreter(Language language) {
    return Interpreter.of(Refusal.unlessItHasPrograms(language));
  }

  /** Answers and prints each program in turn, and returns the highest exit status. */
  final int answerAll(Function<Source, Answer> job) {
    return printAll(input -> answer(input, job));
  }

  /** Does the same for programs that are run, with a place for what each emits. */
  final int runAll(Language language, BiFunction<Source, Output, Answer> job) {
    return printAll(
        input -> {
          Output output = new Output(language, out(), json());
          return output.addTo(answer(input, source -> job.apply(source, output)));
        });
  }

  private int printAll(Function<Input, Answer> job) {
    List<Input> all = inputs.atLeastOne(in());
    int exit = Exit.YES;
    for (Input input : all) {
      exit = Math.max(exit, job.apply(input).print(out(), err(), json(), all.size() > 1));
    }
    return exit;
  }

  final Answer answer(Input input, Function<Source, Answer> job) {
    String file = input.name();
    try {
      Source source = input.reader().read();
      return timeout == null
          ? DeepStack.call(() -> job.apply(source))
          : DeepStack.within(timeout, () -> job.apply(source));
    } catch (IOException failed) {
      return Answer.failure(
          file, "unreadable", Exit.UNUSABLE, "cannot be read: " + failed.getMessage());
    } catch (LimitExceeded limit) {
      return Answer.failure(file, "limit", Exit.LIMIT, String.valueOf(limit.getMessage()));
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      return Answer.failure(file, "error", Exit.UNUSABLE, blame(thrown));
    }
  }

  final Answer answer(Source source, Outcome outcome, Language language) {
    return Answer.of(
        source.name(),
        MissingFeatures.explain(outcome, language, withExtras, source, features::remedy),
        Printer.of(language));
  }
}

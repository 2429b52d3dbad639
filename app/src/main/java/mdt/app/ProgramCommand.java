package mdt.app;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import mdt.api.limit.LimitExceeded;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.run.Interpreter;
import mdt.core.text.Source;
import picocli.CommandLine.Mixin;

/** A command that answers for each of some programs, whatever became of the others. */
abstract class ProgramCommand extends LanguageCommand {
  @Mixin final InputOptions inputs = new InputOptions();

  static Interpreter interpreter(Language language) {
    try {
      return Interpreter.of(language);
    } catch (IllegalArgumentException noPrograms) {
      throw new Refusal(String.valueOf(noPrograms.getMessage()), noPrograms);
    }
  }

  /** Answers and prints each program in turn, and returns the highest exit status. */
  final int answerAll(Function<Source, Answer> job) {
    List<Input> all = inputs.atLeastOne(in());
    int exit = Exit.YES;
    for (Input input : all) {
      exit = Math.max(exit, print(answer(input, job), all.size() > 1));
    }
    return exit;
  }

  final Answer answer(Input input, Function<Source, Answer> job) {
    String file = input.name();
    try {
      Source source = input.reader().read();
      return DeepStack.call(() -> job.apply(source));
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

  /** Prints an answer and returns its exit status. */
  final int print(Answer answer, boolean named) {
    if (json()) {
      out().println(answer.toJson());
    } else {
      (answer.exit() == Exit.YES ? out() : err()).println(answer.toText(named));
    }
    return answer.exit();
  }
}

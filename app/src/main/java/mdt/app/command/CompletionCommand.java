package mdt.app.command;

import java.util.Objects;
import java.util.concurrent.Callable;
import mdt.app.report.ExitStatus;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code mdt completion}. */
@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh. Use: source <(mdt completion)")
final class CompletionCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    CommandLine root = Objects.requireNonNull(spec).root().commandLine();
    root.getOut().print(AutoComplete.bash("mdt", root));
    return ExitStatus.YES;
  }
}

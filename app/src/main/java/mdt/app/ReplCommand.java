package mdt.app;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mdt repl}. */
@Command(
    name = "repl",
    description = "Enter programs and declarations one at a time. :help lists the commands.")
final class ReplCommand extends BaseCommand {
  @Mixin private FeatureOptions options = new FeatureOptions();

  @Override
  public Integer call() {
    Repl repl = new Repl(new ReplSession(options, err()), out(), err(), json());
    try {
      if (in().equals(System.in) && Console.isTerminal()) {
        ReplTerminal.converse(repl);
        return Exit.YES;
      }
      return fromPipe(repl);
    } catch (IOException failed) {
      throw new Refusal("cannot read standard input: " + failed.getMessage(), failed);
    }
  }

  private int fromPipe(Repl repl) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(in(), StandardCharsets.UTF_8));
    ReplEntries entries = new ReplEntries(repl.session());
    int exit = Exit.YES;
    while (!repl.hasQuit()) {
      String line = reader.readLine();
      for (String entry : line == null ? entries.end() : entries.add(line)) {
        exit = Math.max(exit, repl.enter(entry));
      }
      if (line == null) {
        break;
      }
    }
    return exit;
  }
}

package mdt.integration.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.integration.Mdt;
import mdt.testing.Run;
import mdt.testing.Shell;

/**
 * Saves the files of one page and types its commands into a shell, in a folder that looks like the
 * checkout.
 */
final class Reader implements AutoCloseable {
  private static final Pattern FAILURE =
      Pattern.compile("error|: false|unproved|Counterexample|stuck|unsound|aborted|limit:");

  private final Path folder;
  private final Path cache;
  private final List<Path> links = new ArrayList<>();
  private final Deque<ShownFile> unsaved;
  private Path here;

  Reader(Path folder, Path cache, List<ShownFile> files) throws IOException {
    this.folder = folder;
    this.cache = cache;
    this.unsaved = new ArrayDeque<>(files);
    this.here = Files.createDirectory(folder.resolve("checkout"));
    for (String name : List.of("app", "docs", "examples", "library")) {
      link(name, Path.of("..", name).toRealPath());
    }
    // The checkout's own ./mdt could start a build, inside this one.
    link("mdt", Mdt.distribution().resolve("bin/mdt"));
    link("bin", Mdt.distribution().resolve("bin"));
  }

  private void link(String name, Path target) throws IOException {
    links.add(Files.createSymbolicLink(here.resolve(name), target));
  }

  /** JUnit would warn of each link that leads out of its folder. */
  @Override
  public void close() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }

  /**
   * Runs a command, and fails unless its status and output are what the page leads one to expect.
   */
  void follow(ShownCommand command) throws IOException, InterruptedException {
    String text = command.text();
    // Maven is what runs this test, and the benchmarks need their peers.
    if (text.startsWith("mvn ") || text.startsWith("bench/run ")) {
      return;
    }
    if (text.contains("coq_makefile") || text.contains("coqc ")) {
      Shell.require("coqc");
    }
    while (!unsaved.isEmpty() && unsaved.getFirst().line() < command.line()) {
      ShownFile file = unsaved.removeFirst();
      Files.writeString(here.resolve(file.name()), file.text());
    }
    supplyTheTutorialsFeature(text);
    Run run = type(script(command));
    String context = "line " + command.line() + ": " + text + "\n" + run;
    if (command.announcedStatus().isPresent()) {
      assertEquals(command.announcedStatus().getAsInt(), run.exit(), context);
    } else if (command.output().stream().anyMatch(FAILURE.asPredicate())) {
      assertTrue(run.exit() <= 3, context);
    } else {
      assertEquals(0, run.exit(), context);
    }
    Iterator<String> printed = run.out().lines().iterator();
    for (String shown : command.output()) {
      assertTrue(comes(shown, printed), () -> "no line '" + shown + "' after " + context);
    }
    if (text.matches("cd \\S+")) {
      here = here.resolve(text.substring(3));
    }
  }

  /** Other pages assume the feature maybe, from the tutorial or from the guide to Java. */
  private void supplyTheTutorialsFeature(String text) throws IOException, InterruptedException {
    Path file = here.resolve("maybe.mdtf");
    if (!Files.exists(file)
        && (text.contains(" maybe.mdtf") || text.contains("target/feature-maybe.jar"))) {
      Files.copy(Path.of("../library/maybe.mdtf"), file);
    }
    if (text.contains("target/feature-maybe.jar")) {
      type("mkdir -p target && mdt pack maybe.mdtf -o target/feature-maybe.jar").exits(0);
    }
  }

  /** Some commands wait for more, and are given the least that a user would give. */
  private static String script(ShownCommand command) {
    if (command.options().contains("--watch")) {
      return """
          mkfifo watched
          { exec %s
          } >watched 2>&1 &
          sed '/watching for changes/q' watched >verdict
          kill $!; wait; rm watched; cat verdict; grep -q 'mdt: passed' verdict"""
          .formatted(command.text());
    }
    if (command.subcommand().equals("lsp")) {
      String messages =
          Stream.of(
                  "\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}",
                  "\"id\":2,\"method\":\"shutdown\"",
                  "\"method\":\"exit\"")
              .map(fields -> "{\"jsonrpc\":\"2.0\"," + fields + "}")
              .map(body -> "Content-Length: " + body.length() + "\\r\\n\\r\\n" + body)
              .collect(Collectors.joining());
      return "printf '" + messages + "' | " + command.text();
    }
    return command.text();
  }

  private Run type(String line) throws IOException, InterruptedException {
    return Shell.run(
        folder,
        """
        export MDT_CACHE='%s' PATH='%s':"$JAVA_HOME/bin:$PATH"
        cd '%s' && exec </dev/null 2>&1
        %s
        """
            .formatted(cache, Mdt.distribution().resolve("bin"), here, line));
  }

  /** A page may leave lines out, change their spacing, and put an ellipsis for part of one. */
  private static boolean comes(String shown, Iterator<String> printed) {
    if (shown.matches("…|\\.\\.\\.")) {
      return true;
    }
    String pattern =
        Splitter.onPattern("…|\\.\\.\\.")
            .splitToStream(shown.replaceAll("\\s", ""))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    while (printed.hasNext()) {
      if (printed.next().replaceAll("\\s", "").matches(pattern)) {
        return true;
      }
    }
    return false;
  }
}

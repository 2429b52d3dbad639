package mdt.app.command;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import mdt.api.limit.LimitExceeded;
import mdt.app.report.Exit;
import mdt.app.report.Refusal;
import mdt.core.discover.DiscoveryException;
import mdt.core.limit.DeepStack;
import mdt.core.text.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the arguments, and runs the command that they name. */
@Command(
    name = "mdt",
    description =
        "Composes a typed language from feature files and JARs, proves it sound, and runs it.",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    scope = ScopeType.INHERIT,
    footer = "%nExit status: 0 yes; 1 no; 2 wrong usage, bad file or bad JAR; 3 limit reached.")
public final class Commands {
  private static final List<Class<?>> COMMANDS =
      List.of(
          CheckCommand.class,
          TypeCommand.class,
          RunCommand.class,
          TraceCommand.class,
          FeaturesCommand.class,
          TestCommand.class,
          RulesCommand.class,
          ExportCommand.class,
          NewCommand.class,
          PackCommand.class,
          ReplCommand.class,
          LspCommand.class,
          CompletionCommand.class);

  private final InputStream in;

  private Commands(InputStream in) {
    this.in = in;
  }

  /** Runs a command and returns its {@link Exit} status. */
  public static int run(String[] args, InputStream in, PrintWriter out, PrintWriter err) {
    CommandLine line =
        commandLine(new Commands(in), args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((wrong, unused) -> misused(wrong, err))
            .setExecutionExceptionHandler((thrown, command, parsed) -> failed(thrown, err));
    int status;
    try {
      if (args.length == 0) {
        line.usage(err);
        status = Exit.UNUSABLE;
      } else {
        status = DeepStack.call(() -> line.execute(args));
      }
    } catch (RuntimeException | Error thrown) {
      status = failed(thrown, err);
    }
    if (out.checkError()) {
      err.println("mdt: cannot write to standard output");
      status = Math.max(status, Exit.UNUSABLE);
    }
    err.flush();
    return status;
  }

  /** Reading a command's annotations is slow, so one that needs no others is read alone. */
  private static CommandLine commandLine(Commands root, String[] args) {
    List<Class<?>> named = new ArrayList<>();
    for (Class<?> command : COMMANDS) {
      if (args.length > 0
          && command != CompletionCommand.class
          && command.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command")) {
        named.add(command);
      }
    }
    CommandLine line = new CommandLine(root);
    for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
      line.addSubcommand(command);
    }
    return line;
  }

  InputStream in() {
    return in;
  }

  private static int misused(ParameterException wrong, PrintWriter err) {
    CommandLine command = wrong.getCommandLine();
    if (wrong instanceof UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && !unmatched.getUnmatched().isEmpty()
        && !command.getSubcommands().isEmpty()) {
      String name = unmatched.getUnmatched().get(0);
      err.println(
          "mdt: " + Suggestions.unknown("command", name, command.getSubcommands().keySet()));
    } else {
      err.println("mdt: " + wrong.getMessage());
      UnmatchedArgumentException.printSuggestions(wrong, err);
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Exit.UNUSABLE;
  }

  static int failed(Throwable thrown, PrintWriter err) {
    boolean limit = thrown instanceof LimitExceeded;
    boolean expected = limit || thrown instanceof Refusal || thrown instanceof DiscoveryException;
    err.println(
        Refusal.signed(
            expected ? String.valueOf(thrown.getMessage()) : "internal error: " + thrown));
    return limit ? Exit.LIMIT : Exit.UNUSABLE;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Commands.class.getPackage().getImplementationVersion();
      return new String[] {"mdt " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}

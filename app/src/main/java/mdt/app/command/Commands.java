package mdt.app.command;

import java.io.InputStream;
import java.io.PrintWriter;
import mdt.app.process.EscapingWriter;
import mdt.app.report.ErrorMessages;
import mdt.app.report.ExitStatus;
import mdt.core.limit.DeepStack;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Runs the command that the arguments name, and holds its streams. */
@Command(
    name = "mdt",
    description =
        "Composes a typed language from feature files and JARs, proves it sound, and runs it.",
    mixinStandardHelpOptions = true,
    versionProvider = CommandParser.Version.class,
    scope = ScopeType.INHERIT,
    footer = "%nExit status: 0 yes; 1 no; 2 wrong usage, bad file or bad JAR; 3 limit reached.")
public final class Commands {
  final InputStream in;
  final PrintWriter out;
  final PrintWriter err;
  final PrintWriter unescapedOut;
  final PrintWriter unescapedErr;

  private Commands(InputStream in, PrintWriter out, PrintWriter err) {
    this.in = in;
    this.out = EscapingWriter.around(out);
    this.err = EscapingWriter.around(err);
    this.unescapedOut = out;
    this.unescapedErr = err;
  }

  /** Runs a command and returns its {@link ExitStatus} status. */
  public static int run(String[] args, InputStream in, PrintWriter out, PrintWriter err) {
    Commands commands = new Commands(in, out, err);
    int status;
    try {
      status = DeepStack.call(() -> commands.execute(args));
    } catch (RuntimeException | Error thrown) {
      status = failed(thrown, commands.err);
    }
    if (out.checkError()) {
      err.println("mdt: cannot write to standard output");
      status = Math.max(status, ExitStatus.UNUSABLE);
    }
    err.flush();
    return status;
  }

  private int execute(String[] args) {
    ProgramCommand plain = PlainArguments.read(args);
    if (plain == null) {
      return CommandParser.execute(this, args);
    }
    plain.root = this;
    return plain.call();
  }

  static int failed(Throwable thrown, PrintWriter err) {
    err.println(
        ErrorMessages.prefixed(
            ErrorMessages.isForUser(thrown)
                ? String.valueOf(thrown.getMessage())
                : "internal error: " + thrown));
    return ErrorMessages.status(thrown);
  }
}

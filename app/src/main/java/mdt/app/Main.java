package mdt.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import mdt.app.command.Commands;

/** The entry point of {@code mdt}. The packages below this one are no API. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    // No option has these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.exit(run(args, System.in, writer(FileDescriptor.out), writer(FileDescriptor.err)));
  }

  /**
   * Runs a command and returns its exit status. Features come from the thread's context class
   * loader, from {@code features/} under the system property {@code mdt.home}, and from the
   * arguments.
   */
  public static int run(String[] args, InputStream in, PrintWriter out, PrintWriter err) {
    return Commands.run(args, in, out, err);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }
}

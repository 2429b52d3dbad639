package mdt.app;

import java.io.InputStream;
import java.io.PrintWriter;
import mdt.app.command.Commands;
import mdt.app.process.Launcher;
import mdt.app.process.ProcessExit;
import mdt.app.process.Relaunch;
import mdt.app.process.StandardStreams;

/** The entry point of {@code mdt}. The packages below this one are no API. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    StandardStreams streams = prepare(Main.class, args);
    ProcessExit.exit(run(args, System.in, streams.out(), streams.err()));
  }

  /**
   * Sets the process up: its class loader, its standard streams, and the guards on how it may end.
   */
  static StandardStreams prepare(Class<?> main, String[] args) {
    Relaunch.ifNeeded(main, args);
    StandardStreams streams = StandardStreams.claim();
    ProcessExit.guard(streams.err());
    Launcher.follow();
    return streams;
  }

  /**
   * Runs a command and returns its exit status. Features come from the thread's context class
   * loader, from {@code features/} under the system property {@code mdt.home}, and from the
   * arguments.
   */
  public static int run(String[] args, InputStream in, PrintWriter out, PrintWriter err) {
    return Commands.run(args, in, out, err);
  }
}

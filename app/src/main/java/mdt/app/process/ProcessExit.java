package mdt.app.process;

import java.io.PrintWriter;
import mdt.app.report.ExitStatus;

/**
 * Ends the process. If a feature's code called {@code System.exit(0)}, a script would read that as
 * "proved", so every exit but ours is turned into a failure.
 */
public final class ProcessExit {
  /** The status of a program that writes to a pipe whose reader has gone (128 + SIGPIPE). */
  static final int CLOSED_PIPE = 141;

  private static volatile boolean intended;

  private ProcessExit() {}

  /** Makes any later {@code System.exit} by a feature a failure. */
  public static void guard(PrintWriter err) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> failUnlessIntended(err)));
  }

  /** Exits with one of the {@link ExitStatus} statuses. */
  public static void exit(int status) {
    intended = true;
    System.exit(Launcher.encode(status));
  }

  /** Exits at once, even from within a shutdown. */
  static void halt(int status) {
    Runtime.getRuntime().halt(status == CLOSED_PIPE ? status : Launcher.encode(status));
  }

  private static void failUnlessIntended(PrintWriter err) {
    if (intended) {
      return;
    }
    String culprit = "a feature";
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      boolean exiting = false;
      for (StackTraceElement frame : stack) {
        String type = frame.getClassName();
        if (type.startsWith("java.lang.Terminator")) {
          // A signal, which keeps its own status.
          return;
        }
        if (exiting && !type.startsWith("java.") && !type.startsWith("jdk.")) {
          String loader = frame.getClassLoaderName();
          culprit = type + (loader == null || loader.equals("app") ? "" : " in " + loader);
          exiting = false;
        }
        exiting |= type.equals("java.lang.Runtime") && frame.getMethodName().equals("exit");
      }
    }
    err.println("mdt: " + culprit + " called System.exit, so there is no verdict");
    halt(ExitStatus.UNUSABLE);
  }
}

package mdt.app.process;

import java.io.PrintWriter;
import mdt.app.report.Exit;

/** Ends the process, and lets nothing else end it with a status that reads as a verdict. */
public final class Ending {
  /** What a shell reports of a program whose reader has gone. */
  static final int CLOSED_PIPE = 141;

  private static volatile boolean intended;

  private Ending() {}

  /** From now on, a feature's {@code System.exit} is a failure. */
  public static void guard(PrintWriter err) {
    Runtime.getRuntime().addShutdownHook(new Guard(err));
  }

  /** Exits with one of the {@link Exit} statuses. */
  public static void exit(int status) {
    intended = true;
    System.exit(Launcher.encode(status));
  }

  /** Exits at once, even from within a shutdown. */
  static void halt(int status) {
    Runtime.getRuntime().halt(status == CLOSED_PIPE ? status : Launcher.encode(status));
  }

  private static final class Guard extends Thread {
    private final PrintWriter err;

    Guard(PrintWriter err) {
      this.err = err;
    }

    @Override
    public void run() {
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
      halt(Exit.UNUSABLE);
    }
  }
}

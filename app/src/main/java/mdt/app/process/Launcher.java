package mdt.app.process;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import mdt.app.report.ExitStatus;

/**
 * The contract with the script {@code bin/mdt}. Java exits with 1 if it cannot start, and a feature
 * can halt it with any status. To tell those from a verdict, mdt adds 80 to its own statuses, and
 * the script takes it off again.
 */
public final class Launcher {
  private static final String PROCESS = "mdt.launcher";
  private static final int SHIFT = 80;
  private static final int POLL_MILLISECONDS = 100;

  private Launcher() {}

  static int encode(int status) {
    return System.getProperty(PROCESS) == null ? status : SHIFT + status;
  }

  /** Ends this process if the launcher, which waits for it, is killed. */
  public static void follow() {
    if (System.getProperty(PROCESS) != null) {
      Thread watcher = new Thread(Launcher::haltWhenKilled, "mdt-launcher");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  private static void haltWhenKilled() {
    // Behind some version managers' shims the launcher is not among our ancestors. Then it cannot
    // be watched.
    if (!isAncestor()) {
      return;
    }
    while (isStillThere()) {
      Uninterruptibles.sleepUninterruptibly(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
    ProcessExit.halt(ExitStatus.UNUSABLE);
  }

  private static boolean isStillThere() {
    try {
      return isAncestor();
    } catch (OutOfMemoryError full) {
      // The command that filled the heap reports that, and the next poll may find room.
      return true;
    }
  }

  // A killed process counts as alive until it is waited for. But it loses its children at once, so
  // this asks whether the launcher is still an ancestor.
  private static boolean isAncestor() {
    Optional<ProcessHandle> above = ProcessHandle.current().parent();
    while (above.isPresent() && above.get().pid() != Long.getLong(PROCESS, 0)) {
      above = above.get().parent();
    }
    return above.isPresent();
  }
}

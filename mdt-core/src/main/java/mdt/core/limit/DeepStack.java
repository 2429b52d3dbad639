package mdt.core.limit;

import com.google.common.base.Throwables;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs recursive work on a stack deep enough for terms nested hundreds of thousands deep. */
public final class DeepStack {
  private static final int MEBIBYTES = 512;

  private DeepStack() {}

  /**
   * Runs the job and returns its result. A nested call costs nothing, so wrap a batch of small jobs
   * in one. Interrupting the caller interrupts the job.
   *
   * @throws LimitExceeded if the job exhausts that stack or the heap
   */
  public static <T> T call(Supplier<T> job) {
    if (Thread.currentThread() instanceof Worker) {
      return guarded(job);
    }
    FutureTask<T> task = new FutureTask<>(() -> guarded(job));
    new Worker(task).start();
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException failed) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(failed.getCause()));
      throw new IllegalStateException(failed);
    }
  }

  private static <T> T guarded(Supplier<T> job) {
    try {
      return job.get();
    } catch (StackOverflowError overflow) {
      throw new LimitExceeded(
          "recursion limit: nesting or recursion needs more than " + MEBIBYTES + " MiB of stack");
    } catch (OutOfMemoryError full) {
      throw new LimitExceeded("memory limit: the job needs more than the Java heap holds");
    }
  }

  private static final class Worker extends Thread {
    Worker(Runnable task) {
      super(null, task, "mdt", (long) MEBIBYTES << 20);
      setDaemon(true);
    }
  }
}

package mdt.app;

import com.google.common.base.Throwables;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import mdt.core.limit.DeepStack;
import mdt.core.limit.LimitExceeded;

/** Gives a job a limited time. */
final class Deadline {
  private Deadline() {}

  /** Runs the job on a deep stack, or interrupts it and throws {@link LimitExceeded}. */
  static <T> T within(double seconds, Supplier<T> job) {
    FutureTask<T> task = new FutureTask<>(() -> DeepStack.call(job));
    Thread thread = new Thread(task, "mdt-timed");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
    } catch (TimeoutException late) {
      throw new LimitExceeded("time limit: no result after " + seconds + " s (--timeout)");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException failed) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(failed.getCause()));
      throw new IllegalStateException(failed);
    } finally {
      task.cancel(true);
    }
  }
}

package mdt.core.support;

import java.util.concurrent.CancellationException;

/** Lets a long job end once nobody waits for it. */
public final class Interruption {
  private Interruption() {}

  /** Throws {@link CancellationException} if the thread was interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}

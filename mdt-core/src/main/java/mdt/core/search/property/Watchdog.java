package mdt.core.search.property;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Interrupts the thread that set it, unless it is called off within about half a second. */
final class Watchdog {
  // Time is counted in ticks, so that a pause of the whole process is not taken for a loop.
  private static final int TICKS = 10;
  private static final int TICK_MILLISECONDS = 50;
  private static final ScheduledThreadPoolExecutor CLOCK = clock();

  private final Thread watched = Thread.currentThread();
  private final ScheduledFuture<?> ticking;
  private int ticks;
  private boolean calledOff;

  Watchdog() {
    ticking =
        CLOCK.scheduleWithFixedDelay(
            this::tick, TICK_MILLISECONDS, TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  private static ScheduledThreadPoolExecutor clock() {
    ScheduledThreadPoolExecutor clock =
        new ScheduledThreadPoolExecutor(
            1, new ThreadFactoryBuilder().setNameFormat("mdt-watchdog").setDaemon(true).build());
    clock.setRemoveOnCancelPolicy(true);
    return clock;
  }

  private synchronized void tick() {
    if (!calledOff && ++ticks == TICKS) {
      watched.interrupt();
    }
  }

  synchronized boolean hasInterrupted() {
    return ticks >= TICKS;
  }

  synchronized void callOff() {
    calledOff = true;
    ticking.cancel(false);
    if (hasInterrupted()) {
      Thread.interrupted();
    }
  }
}

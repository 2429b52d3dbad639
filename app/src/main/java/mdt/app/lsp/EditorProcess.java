package mdt.app.lsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Notices that the editor has died, even if another process keeps its pipes open. */
final class EditorProcess implements AutoCloseable {
  private static final int POLL_MILLISECONDS = 500;

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Connection.daemons("editor"));
  private final LongConsumer gone;

  EditorProcess(LongConsumer gone) {
    this.gone = gone;
  }

  /** Starts to watch a process. Some clients write 0 or -1 where they mean none. */
  void follow(@Nullable Integer id) {
    if (id != null && id > 0) {
      Future<?> unused =
          timer.scheduleWithFixedDelay(
              () -> {
                if (ProcessHandle.of(id).isEmpty() || isZombie(id)) {
                  gone.accept(id);
                  close();
                }
              },
              POLL_MILLISECONDS,
              POLL_MILLISECONDS,
              TimeUnit.MILLISECONDS);
    }
  }

  /** Java counts a dead process as alive until its parent has waited for it. */
  private static boolean isZombie(int id) {
    try {
      String status = Files.readString(Path.of("/proc/" + id + "/stat"), ISO_8859_1);
      return status.startsWith(") Z", status.lastIndexOf(')'));
    } catch (IOException notLinux) {
      return false;
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}

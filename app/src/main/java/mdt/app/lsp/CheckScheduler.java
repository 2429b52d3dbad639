package mdt.app.lsp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import mdt.api.limit.LimitExceeded;
import mdt.app.lsp.analysis.Analysis;
import mdt.core.limit.DeepStack;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** Runs checks, and publishes what they find unless they were superseded. */
final class CheckScheduler implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 1;

  private final Client client;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Connection.daemons("check"));
  private final ScheduledThreadPoolExecutor clock =
      new ScheduledThreadPoolExecutor(1, Connection.daemons("clock"));

  // With two queues, the file being edited never waits for the proofs of files that need it.
  private final Semaphore foreground = new Semaphore(2, true);
  private final Semaphore background = new Semaphore(1, true);

  /** What the editor shows, for each URI at which it shows anything. */
  private final Map<String, List<Diagnostic>> shown = new HashMap<>();

  CheckScheduler(Client client) {
    this.client = client;
    clock.setRemoveOnCancelPolicy(true);
  }

  /** Starts a check after a delay, in which the next keystroke may supersede it. */
  synchronized void start(
      DocumentCheck check, Duration delay, boolean urgent, Runnable afterwards) {
    Semaphore turn =
        !check.document.isFeature() ? new Semaphore(1) : urgent ? foreground : background;
    check.add(
        clock.schedule(
            () -> begin(check, turn, afterwards), delay.toMillis(), TimeUnit.MILLISECONDS));
  }

  private synchronized void begin(DocumentCheck check, Semaphore turn, Runnable afterwards) {
    if (!check.isFinished()) {
      check.add(
          threads.submit(
              () -> {
                finish(check, run(check, turn));
                afterwards.run();
                return true;
              }));
      Runnable progress = () -> publishSoFar(check);
      check.add(
          clock.scheduleWithFixedDelay(
              progress, PATIENCE_SECONDS, PATIENCE_SECONDS, TimeUnit.SECONDS));
    }
  }

  private static List<Diagnostic> run(DocumentCheck check, Semaphore turn)
      throws InterruptedException {
    try {
      Analysis analysis = check.analysis();
      if (!analysis.isSettled()) {
        turn.acquire();
        try {
          DeepStack.call(
              () -> {
                analysis.verify();
                return true;
              });
        } finally {
          turn.release();
        }
      }
      return analysis.diagnostics();
    } catch (RuntimeException | Error thrown) {
      // If the check was interrupted because it was superseded, this is never published.
      String message =
          thrown instanceof LimitExceeded ? thrown.getMessage() : "internal error: " + thrown;
      return Analysis.failed(String.valueOf(message)).diagnostics();
    }
  }

  /**
   * Publishes what a slow check knows so far, so that mended errors vanish. A note says that it is
   * still checking, lest a short list be taken for a verdict.
   */
  private synchronized void publishSoFar(DocumentCheck check) {
    Optional<Analysis> analysis =
        check.analysisIfMade().filter(known -> !check.isFinished() && !known.isSettled());
    List<Diagnostic> soFar = new ArrayList<>(analysis.map(Analysis::diagnostics).orElse(List.of()));
    String uri = check.document.uri();
    if (analysis.isPresent() && (!soFar.isEmpty() || shown.containsKey(uri))) {
      Range top = new Range(new Position(0, 0), new Position(0, 0));
      soFar.add(new Diagnostic(top, "still checking…", DiagnosticSeverity.Information, "mdt"));
      if (!soFar.equals(shown.get(uri))) {
        publish(uri, check.document.version(), soFar);
      }
    }
  }

  private synchronized void finish(DocumentCheck check, List<Diagnostic> diagnostics) {
    if (!check.isFinished()) {
      publish(check.document.uri(), check.document.version(), diagnostics);
      if (check.document.isFeature()) {
        client.refreshLenses();
      }
      check.finish();
    }
  }

  /** After this returns, nothing of the check is published. */
  synchronized void supersede(DocumentCheck check) {
    check.supersede();
  }

  synchronized void clear(String uri) {
    publish(uri, null, List.of());
  }

  synchronized boolean showsAnything(String uri) {
    return shown.containsKey(uri);
  }

  private void publish(String uri, @Nullable Integer version, List<Diagnostic> diagnostics) {
    shown.compute(uri, (unused, earlier) -> diagnostics.isEmpty() ? null : diagnostics);
    client.remote().publishDiagnostics(new PublishDiagnosticsParams(uri, diagnostics, version));
  }

  @Override
  public synchronized void close() {
    clock.shutdownNow();
    threads.shutdownNow();
  }
}

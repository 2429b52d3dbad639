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
final class Checker implements AutoCloseable {
  private static final int PATIENCE_MILLISECONDS = 1_000;

  private final Client client;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Connection.daemons("check"));
  private final ScheduledThreadPoolExecutor clock =
      new ScheduledThreadPoolExecutor(1, Connection.daemons("clock"));

  // What the user is looking at never waits for the proofs of what depends on it.
  private final Semaphore foreground = new Semaphore(2, true);
  private final Semaphore background = new Semaphore(1, true);

  /** What the editor shows, for each URI at which it shows anything. */
  private final Map<String, List<Diagnostic>> shown = new HashMap<>();

  Checker(Client client) {
    this.client = client;
    clock.setRemoveOnCancelPolicy(true);
  }

  /** Starts a check after a delay, in which the next keystroke may supersede it. */
  synchronized void start(Check check, Duration delay, boolean urgent, Runnable afterwards) {
    Semaphore turn =
        !check.document.isFeature() ? new Semaphore(1) : urgent ? foreground : background;
    check.add(
        clock.schedule(
            () -> begin(check, turn, afterwards), delay.toMillis(), TimeUnit.MILLISECONDS));
  }

  private synchronized void begin(Check check, Semaphore turn, Runnable afterwards) {
    if (!check.isOver()) {
      check.add(
          threads.submit(
              () -> {
                finish(check, run(check, turn));
                afterwards.run();
                return true;
              }));
      check.add(
          clock.scheduleWithFixedDelay(
              () -> publishSoFar(check),
              PATIENCE_MILLISECONDS,
              PATIENCE_MILLISECONDS,
              TimeUnit.MILLISECONDS));
    }
  }

  private static List<Diagnostic> run(Check check, Semaphore turn) throws InterruptedException {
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
      // That of a check that was superseded is never shown.
      return Analysis.failed(
              thrown instanceof LimitExceeded
                  ? String.valueOf(thrown.getMessage())
                  : "internal error: " + thrown)
          .diagnostics();
    }
  }

  /**
   * Takes mended errors away and shows the first findings, but lets nobody take that for a verdict.
   */
  private synchronized void publishSoFar(Check check) {
    Optional<Analysis> analysis =
        check.analysisIfMade().filter(known -> !check.isOver() && !known.isSettled());
    List<Diagnostic> soFar = new ArrayList<>(analysis.map(Analysis::diagnostics).orElse(List.of()));
    String uri = check.document.uri();
    if (analysis.isPresent() && (!soFar.isEmpty() || shown.containsKey(uri))) {
      soFar.add(
          new Diagnostic(
              new Range(new Position(0, 0), new Position(0, 0)),
              "still checking…",
              DiagnosticSeverity.Information,
              "mdt"));
      if (!soFar.equals(shown.get(uri))) {
        publish(uri, check.document.version(), soFar);
      }
    }
  }

  private synchronized void finish(Check check, List<Diagnostic> diagnostics) {
    if (!check.isOver()) {
      publish(check.document.uri(), check.document.version(), diagnostics);
      if (check.document.isFeature()) {
        client.refreshLenses();
      }
      check.finish();
    }
  }

  /** After this returns, nothing of the check is published. */
  synchronized void supersede(Check check) {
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

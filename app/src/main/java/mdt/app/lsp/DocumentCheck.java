package mdt.app.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import mdt.api.limit.LimitExceeded;
import mdt.app.lsp.analysis.Analyser;
import mdt.app.lsp.analysis.Analysis;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.FileSnapshot;
import mdt.core.limit.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * The analysis and verification of one version of a document, with the other files as they were
 * when it began.
 */
final class DocumentCheck {
  final Document document;
  private final FileSnapshot snapshot;
  private final Analyser analyser;
  private final ReentrantLock analysing = new ReentrantLock();
  private final List<Future<?>> jobs = new ArrayList<>();
  private volatile @Nullable Analysis analysis;
  private volatile boolean finished;
  private volatile boolean superseded;

  DocumentCheck(Document document, FileSnapshot snapshot, Analyser analyser) {
    this.document = document;
    this.snapshot = snapshot;
    this.analyser = analyser;
  }

  /**
   * Returns the analysis, which the first caller makes. If that caller is cancelled, the next
   * caller starts again.
   */
  Analysis analysis() {
    try {
      analysing.lockInterruptibly();
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      Analysis known = analysis;
      if (known == null) {
        known = analyse();
        analysis = known;
      }
      return known;
    } finally {
      analysing.unlock();
    }
  }

  private Analysis analyse() {
    try {
      return DeepStack.call(() -> analyser.analyse(document, snapshot));
    } catch (LimitExceeded limit) {
      return Analysis.failed(String.valueOf(limit.getMessage()));
    }
  }

  Optional<Analysis> analysisIfMade() {
    return Optional.ofNullable(analysis);
  }

  boolean dependsOn(Path file) {
    return !document.path().equals(Optional.of(file))
        && analysisIfMade().map(known -> known.dependsOn(file)).orElse(true);
  }

  synchronized void add(Future<?> job) {
    jobs.add(job);
  }

  /** Tells whether the check has ended or been superseded, and so may publish nothing more. */
  boolean isFinished() {
    return finished;
  }

  boolean isSuperseded() {
    return superseded;
  }

  synchronized void finish() {
    finished = true;
    jobs.forEach(job -> job.cancel(true));
    jobs.clear();
  }

  void supersede() {
    superseded = true;
    finish();
  }
}

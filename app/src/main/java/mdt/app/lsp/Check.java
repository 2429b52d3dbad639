package mdt.app.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import mdt.api.limit.LimitExceeded;
import mdt.app.lsp.analysis.Analysis;
import mdt.app.lsp.analysis.Analyst;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.Texts;
import mdt.core.limit.DeepStack;
import org.jspecify.annotations.Nullable;

/** The work on one version of a document, among the other texts as they then were. */
final class Check {
  final Document document;
  private final Texts texts;
  private final Analyst analyst;
  private final ReentrantLock analysing = new ReentrantLock();
  private final List<Future<?>> jobs = new ArrayList<>();
  private volatile @Nullable Analysis analysis;
  private volatile boolean over;
  private volatile boolean superseded;

  Check(Document document, Texts texts, Analyst analyst) {
    this.document = document;
    this.texts = texts;
    this.analyst = analyst;
  }

  /**
   * Analyses the document for whoever asks first. If that one is cancelled, the next starts again.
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
      return DeepStack.call(() -> analyst.analyse(document, texts));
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

  /** Tells whether it may publish no more. */
  boolean isOver() {
    return over;
  }

  boolean isSuperseded() {
    return superseded;
  }

  synchronized void finish() {
    over = true;
    jobs.forEach(job -> job.cancel(true));
    jobs.clear();
  }

  void supersede() {
    superseded = true;
    finish();
  }
}

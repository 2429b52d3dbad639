package mdt.app.lsp;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mdt.api.limit.LimitExceeded;
import mdt.app.lsp.analysis.Analyser;
import mdt.app.lsp.document.DiskFiles;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.FileSnapshot;
import mdt.core.discover.DiscoveryException;
import mdt.core.file.FeatureFile;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Keeps the open documents, and decides what to check when something changes. */
final class OpenDocuments implements WorkspaceService, AutoCloseable {
  private static final Duration WHILE_TYPING = Duration.ofMillis(60);
  private static final Duration FOR_DEPENDENTS = Duration.ofSeconds(1);

  final DiskFiles disk = new DiskFiles();
  private final Analyser analyser;
  private final Client client;
  private final CheckScheduler scheduler;
  private final ExecutorService finder =
      Executors.newSingleThreadExecutor(Connection.daemons("dependents"));
  private final Map<String, DocumentCheck> open = new LinkedHashMap<>();

  /** The checks of files that are not open, while they run. */
  private final Map<Path, DocumentCheck> closed = new HashMap<>();

  /** The URIs of the files that are not open but may have diagnostics in the editor. */
  private final Map<Path, String> reported = new HashMap<>();

  private boolean stopped;

  OpenDocuments(Analyser analyser, Client client) {
    this.analyser = analyser;
    this.client = client;
    this.scheduler = new CheckScheduler(client);
  }

  synchronized Optional<DocumentCheck> check(String uri) {
    return Optional.ofNullable(open.get(uri));
  }

  synchronized void opened(Document document) {
    document.path().ifPresent(path -> forget(path, document.uri()));
    start(document, Duration.ZERO, /* urgent= */ true);
    unsaved(document).ifPresent(path -> checkOpenDependents(path, Duration.ZERO));
  }

  synchronized void changed(String uri, UnaryOperator<Document> change) {
    DocumentCheck check = open.get(uri);
    if (check != null) {
      Document document = change.apply(check.document);
      start(document, WHILE_TYPING, /* urgent= */ true);
      featurePath(document).ifPresent(path -> checkOpenDependents(path, FOR_DEPENDENTS));
    }
  }

  synchronized void saved(String uri) {
    DocumentCheck check = open.get(uri);
    if (check != null) {
      // A JAR or a closed file may have changed unannounced, so a save checks afresh.
      start(check.document, Duration.ZERO, /* urgent= */ true);
      featurePath(check.document).ifPresent(this::checkDependents);
    }
  }

  synchronized void closed(String uri) {
    DocumentCheck check = open.remove(uri);
    if (check != null) {
      scheduler.supersede(check);
      scheduler.clear(uri);
      unsaved(check.document).ifPresent(this::checkDependents);
    }
  }

  @Override
  public synchronized void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    boolean everything = false;
    for (FileEvent event : params.getChanges()) {
      Optional<Path> path =
          Document.path(event.getUri()).filter(file -> FeatureFile.isOne(file.toString()));
      everything |= path.isEmpty() || event.getType() == FileChangeType.Created;
      path.ifPresent(disk::changed);
      path.filter(file -> !snapshot(null).open().containsKey(file))
          .ifPresent(this::checkDependents);
    }
    if (everything) {
      checkAll();
    }
  }

  @Override
  public synchronized void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    List<Path> roots = new ArrayList<>(disk.roots());
    roots.removeAll(paths(params.getEvent().getRemoved()));
    roots.addAll(paths(params.getEvent().getAdded()));
    disk.setRoots(roots);
    checkAll();
  }

  static List<Path> paths(List<WorkspaceFolder> folders) {
    return folders.stream().flatMap(folder -> Document.path(folder.getUri()).stream()).toList();
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    return new QuickFixes(client).execute(params, uri -> check(uri).map(check -> check.document));
  }

  /** The server has no settings but its command line. */
  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  private static Optional<Path> featurePath(Document document) {
    return document.path().filter(unused -> document.isFeature());
  }

  /** Returns the path of a feature file that is not as it is on the disk. */
  private Optional<Path> unsaved(Document document) {
    return featurePath(document)
        .filter(path -> disk.read(path).filter(document::hasTextOf).isEmpty());
  }

  private FileSnapshot snapshot(@Nullable Document newest) {
    Map<Path, Document> features = new HashMap<>();
    Stream.concat(open.values().stream().map(check -> check.document), Stream.ofNullable(newest))
        .forEach(document -> featurePath(document).ifPresent(path -> features.put(path, document)));
    return new FileSnapshot(features, disk);
  }

  private void start(Document document, Duration delay, boolean urgent) {
    DocumentCheck check = new DocumentCheck(document, snapshot(document), analyser);
    Optional.ofNullable(open.put(document.uri(), check)).ifPresent(scheduler::supersede);
    scheduler.start(check, delay, urgent, urgent ? () -> {} : client::refreshTokens);
  }

  private void checkAll() {
    List.copyOf(open.values())
        .forEach(check -> start(check.document, WHILE_TYPING, /* urgent= */ false));
  }

  private void checkOpenDependents(Path file, Duration delay) {
    List.copyOf(open.values()).stream()
        .filter(check -> check.dependsOn(file))
        .forEach(check -> start(check.document, delay, /* urgent= */ false));
  }

  private void checkDependents(Path file) {
    disk.changed(file);
    checkOpenDependents(file, Duration.ZERO);
    // A closed file with an error may have been missing this very file.
    List.copyOf(reported.keySet()).forEach(this::checkClosed);
    FileSnapshot snapshot = snapshot(null);
    finder.execute(
        () -> {
          try {
            analyser
                .closedDependents(file, snapshot)
                .forEach(dependent -> checkClosed(dependent.path().orElseThrow()));
          } catch (LimitExceeded | DiscoveryException shownInTheOpenFiles) {
            // Nothing could be checked.
          }
        });
  }

  private synchronized void checkClosed(Path file) {
    FileSnapshot snapshot = snapshot(null);
    if (stopped || snapshot.open().containsKey(file)) {
      return;
    }
    Optional<Document> saved = disk.read(file);
    forget(file, saved.map(Document::uri).orElse(""));
    saved.ifPresent(
        document -> {
          DocumentCheck check = new DocumentCheck(document, snapshot, analyser);
          closed.put(file, check);
          reported.put(file, document.uri());
          scheduler.start(check, WHILE_TYPING, /* urgent= */ false, () -> retire(file, check));
        });
  }

  private synchronized void retire(Path file, DocumentCheck check) {
    if (closed.remove(file, check) && !scheduler.showsAnything(check.document.uri())) {
      reported.remove(file);
    }
  }

  /**
   * Ends the check of a closed file, and clears its diagnostics unless the next check will publish
   * at the same URI.
   */
  private void forget(Path file, String nextUri) {
    Optional.ofNullable(closed.remove(file)).ifPresent(scheduler::supersede);
    Optional.ofNullable(reported.remove(file))
        .filter(uri -> !uri.equals(nextUri))
        .ifPresent(scheduler::clear);
  }

  /** Stops all checks. Requests that are under way are still answered. */
  @Override
  public synchronized void close() {
    stopped = true;
    Iterables.concat(open.values(), closed.values()).forEach(scheduler::supersede);
    finder.shutdownNow();
    scheduler.close();
  }
}

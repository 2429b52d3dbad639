package mdt.app.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mdt.app.lsp.analysis.Analyser;
import mdt.app.lsp.analysis.Highlighting;
import mdt.app.lsp.document.Document;
import mdt.app.report.ExitStatus;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.PositionEncodingKind;
import org.eclipse.lsp4j.SaveOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The server's life, from its introduction to its exit. */
final class Server implements LanguageServer, AutoCloseable {
  private enum Stage {
    NEW,
    RUNNING,
    SHUT_DOWN
  }

  private final Client client;
  private final Analyser analyser;
  private final OpenDocuments documents;
  private final DocumentRequests requests;
  private final Runnable hangUp;
  private final EditorProcess editor;
  private volatile Stage stage = Stage.NEW;

  Server(Analyser analyser, Client client, EditorProcess editor, Runnable hangUp) {
    this.editor = editor;
    this.client = client;
    this.analyser = analyser;
    this.documents = new OpenDocuments(analyser, client);
    this.requests = new DocumentRequests(documents, client);
    this.hangUp = hangUp;
  }

  /** Refuses a message that the protocol does not allow at this stage. */
  void requireInTurn(String method) {
    if (!method.equals("exit")
        && stage != (method.equals("initialize") ? Stage.NEW : Stage.RUNNING)) {
      throw stage == Stage.NEW
          ? Connection.error(ResponseErrorCode.ServerNotInitialized, "initialize must come first")
          : Connection.error(
              ResponseErrorCode.InvalidRequest,
              stage == Stage.RUNNING
                  ? "the server is initialized already"
                  : "the server is shut down");
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    stage = Stage.RUNNING;
    editor.follow(params.getProcessId());
    client.introduce(
        Objects.requireNonNullElseGet(params.getCapabilities(), ClientCapabilities::new));
    documents.disk.setRoots(roots(params));
    return CompletableFuture.completedFuture(
        new InitializeResult(
            capabilities(),
            new ServerInfo("mdt", Analyser.class.getPackage().getImplementationVersion())));
  }

  @SuppressWarnings("deprecation") // Older clients name only a root.
  private static List<Path> roots(InitializeParams params) {
    return params.getWorkspaceFolders() != null
        ? OpenDocuments.paths(params.getWorkspaceFolders())
        : Optional.ofNullable(params.getRootUri()).flatMap(Document::path).stream().toList();
  }

  private ServerCapabilities capabilities() {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(new SaveOptions(false));
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setPositionEncoding(PositionEncodingKind.UTF16);
    capabilities.setTextDocumentSync(sync);
    capabilities.setHoverProvider(true);
    capabilities.setDefinitionProvider(true);
    capabilities.setDocumentSymbolProvider(true);
    capabilities.setCompletionProvider(new CompletionOptions(false, List.of("@", "\\")));
    capabilities.setCodeActionProvider(true);
    if (client.takesFixesAsCommands()) {
      capabilities.setExecuteCommandProvider(
          new ExecuteCommandOptions(List.of(QuickFixes.COMMAND)));
    }
    capabilities.setCodeLensProvider(new CodeLensOptions(false));
    capabilities.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Highlighting.legend(), true));
    capabilities.setWorkspace(new WorkspaceServerCapabilities(folders));
    return capabilities;
  }

  @Override
  public void initialized(InitializedParams params) {
    client.watchFiles();
  }

  /** The server writes no trace. */
  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public CompletableFuture<Object> shutdown() {
    stage = Stage.SHUT_DOWN;
    documents.close();
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    hangUp.run();
  }

  /** Returns the exit status that the protocol asks for. */
  int status() {
    return stage == Stage.SHUT_DOWN ? ExitStatus.YES : ExitStatus.NO;
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return documents;
  }

  @Override
  public void close() {
    documents.close();
    requests.close();
    analyser.close();
  }
}

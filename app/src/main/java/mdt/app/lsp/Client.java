package mdt.app.lsp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.SemanticTokensWorkspaceCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;

/** The editor, and what it says that it can do. */
final class Client {
  private final LanguageClient remote;
  private volatile ClientCapabilities capabilities = new ClientCapabilities();

  Client(LanguageClient remote) {
    this.remote = remote;
  }

  LanguageClient remote() {
    return remote;
  }

  void introduce(ClientCapabilities given) {
    capabilities = given;
  }

  private Optional<TextDocumentClientCapabilities> text() {
    return Optional.ofNullable(capabilities.getTextDocument());
  }

  private Optional<WorkspaceClientCapabilities> workspace() {
    return Optional.ofNullable(capabilities.getWorkspace());
  }

  /** The client lists the formats of a hover in the order that it likes them. */
  boolean prefersMarkdown() {
    return text()
        .map(TextDocumentClientCapabilities::getHover)
        .map(HoverCapabilities::getContentFormat)
        .orElse(List.of())
        .stream()
        .filter(kind -> MarkupKind.MARKDOWN.equals(kind) || MarkupKind.PLAINTEXT.equals(kind))
        .findFirst()
        .filter(MarkupKind.MARKDOWN::equals)
        .isPresent();
  }

  boolean readsCodeActions() {
    return codeActions().map(CodeActionCapabilities::getCodeActionLiteralSupport).isPresent();
  }

  boolean readsPreferredActions() {
    return codeActions().map(CodeActionCapabilities::getIsPreferredSupport).orElse(false);
  }

  private Optional<CodeActionCapabilities> codeActions() {
    return text().map(TextDocumentClientCapabilities::getCodeAction);
  }

  boolean takesFixesAsCommands() {
    return !readsCodeActions()
        && workspace().map(WorkspaceClientCapabilities::getApplyEdit).orElse(false);
  }

  boolean nestsSymbols() {
    return text()
        .map(TextDocumentClientCapabilities::getDocumentSymbol)
        .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
        .orElse(false);
  }

  boolean checksVersionsOfEdits() {
    return workspace()
        .map(WorkspaceClientCapabilities::getWorkspaceEdit)
        .map(WorkspaceEditCapabilities::getDocumentChanges)
        .orElse(false);
  }

  /** Asks to be told of changes to features that are not open. */
  void watchFiles() {
    if (workspace()
        .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
        .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
        .orElse(false)) {
      List<FileSystemWatcher> watchers =
          Stream.of("**/*.mdtf", "**/*.jar")
              .map(glob -> new FileSystemWatcher(Either.forLeft(glob)))
              .toList();
      Registration registration =
          new Registration(
              "features",
              "workspace/didChangeWatchedFiles",
              new DidChangeWatchedFilesRegistrationOptions(watchers));
      ignore(remote.registerCapability(new RegistrationParams(List.of(registration))));
    }
  }

  /** Has the editor ask again for the verdict that it shows above a feature's name. */
  void refreshLenses() {
    if (workspace()
        .map(WorkspaceClientCapabilities::getCodeLens)
        .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false)) {
      ignore(remote.refreshCodeLenses());
    }
  }

  /**
   * Has the editor ask again for highlighting. A text that has not changed may be read differently
   * once a feature's notation has.
   */
  void refreshTokens() {
    if (workspace()
        .map(WorkspaceClientCapabilities::getSemanticTokens)
        .map(SemanticTokensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false)) {
      ignore(remote.refreshSemanticTokens());
    }
  }

  /** If the editor refuses, there is nothing to be done. */
  private static void ignore(CompletableFuture<Void> unused) {}
}

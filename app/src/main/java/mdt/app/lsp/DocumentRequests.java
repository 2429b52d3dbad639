package mdt.app.lsp;

import com.google.common.util.concurrent.MoreExecutors;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import mdt.api.limit.LimitExceeded;
import mdt.app.lsp.analysis.DocumentSymbols;
import mdt.app.lsp.analysis.HoverText;
import mdt.app.lsp.document.Document;
import mdt.core.limit.DeepStack;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/**
 * Answers requests about documents, each from the version that was current when it came. No request
 * waits for a proof.
 */
final class DocumentRequests implements TextDocumentService, AutoCloseable {
  private static final int THREADS = 4;
  private static final Duration LONGEST_WAIT_WHEN_STALE = Duration.ofSeconds(1);
  private static final Duration TIME_TO_FINISH = Duration.ofSeconds(10);

  private final OpenDocuments documents;
  private final Client client;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(THREADS, Connection.daemons("request"));

  DocumentRequests(OpenDocuments documents, Client client) {
    this.documents = documents;
    this.client = client;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    documents.opened(Document.opened(params.getTextDocument()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    documents.changed(
        params.getTextDocument().getUri(),
        document ->
            document.changed(params.getTextDocument().getVersion(), params.getContentChanges()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    documents.saved(params.getTextDocument().getUri());
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    documents.closed(params.getTextDocument().getUri());
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(
        params.getTextDocument(),
        check -> {
          Optional<HoverText> text = check.analysis().hover(params.getPosition());
          return text.map(found -> found.toHover(client.prefersMarkdown())).orElse(null);
        });
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        check -> Either.forLeft(check.analysis().definitions(params.getPosition())));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        check -> Either.forLeft(check.analysis().completions(params.getPosition())));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        params.getTextDocument(),
        check -> DocumentSymbols.of(check.document, client.nestsSymbols()));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(
        params.getTextDocument(), check -> new SemanticTokens(check.analysis().semanticTokens()));
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    return answer(params.getTextDocument(), check -> check.analysis().lenses());
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext().getOnly();
    boolean wanted =
        only == null
            || only.contains(CodeActionKind.QuickFix)
            || only.contains(CodeActionKind.Empty);
    return answer(
        params.getTextDocument(),
        check ->
            check.analysisIfMade().filter(unused -> wanted).stream()
                .flatMap(analysis -> analysis.fixes(params.getRange()).stream())
                .flatMap(fix -> new QuickFixes(client).offer(fix, check.document).stream())
                .toList());
  }

  /** Works on another thread, which is interrupted if the client cancels. */
  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, Function<DocumentCheck, @Nullable T> question) {
    Optional<DocumentCheck> check = documents.check(document.getUri());
    CompletableFuture<T> result = new CompletableFuture<>();
    long asked = System.nanoTime();
    Future<?> job =
        threads.submit(
            () -> {
              // A client that asks at each keystroke and never cancels would build up a backlog.
              if (check.filter(DocumentCheck::isSuperseded).isPresent()
                  && System.nanoTime() - asked > LONGEST_WAIT_WHEN_STALE.toNanos()) {
                result.completeExceptionally(Connection.stale());
                return;
              }
              try {
                result.complete(DeepStack.call(() -> check.map(question)).orElse(null));
              } catch (LimitExceeded shownAsADiagnostic) {
                result.complete(null);
              } catch (RuntimeException | Error thrown) {
                result.completeExceptionally(thrown);
              }
            });
    CompletableFuture<T> unused =
        result.whenComplete((value, thrown) -> job.cancel(result.isCancelled()));
    return result;
  }

  /** Lets the requests that were made be answered. */
  @Override
  public void close() {
    MoreExecutors.shutdownAndAwaitTermination(threads, TIME_TO_FINISH);
  }
}

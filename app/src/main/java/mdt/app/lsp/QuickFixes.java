package mdt.app.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import mdt.app.lsp.analysis.Analysis;
import mdt.app.lsp.document.Document;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;

/**
 * Offers a fix in the form that the client takes. That is a code action with its edit, or else a
 * command, for which the server then asks the client to make the edit.
 */
record QuickFixes(Client client) {
  static final String COMMAND = "mdt.applyFix";

  /** Returns nothing for a client that has no way to take an edit. */
  Optional<Either<Command, CodeAction>> offer(Analysis.Fix fix, Document document) {
    if (client.takesFixesAsCommands()) {
      List<Object> arguments = List.of(identifier(document), fix.edit());
      return Optional.of(Either.forLeft(new Command(fix.title(), COMMAND, arguments)));
    }
    if (!client.readsCodeActions()) {
      return Optional.empty();
    }
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(fix.diagnostic()));
    if (client.readsPreferredActions()) {
      action.setIsPreferred(fix.sure());
    }
    action.setEdit(edit(document, fix.edit()));
    return Optional.of(Either.forRight(action));
  }

  /** Carries out a command that was offered, unless its document has changed since. */
  CompletableFuture<Object> execute(
      ExecuteCommandParams command, Function<String, Optional<Document>> open) {
    if (!command.getCommand().equals(COMMAND) || !client.takesFixesAsCommands()) {
      throw Connection.error(
          ResponseErrorCode.InvalidParams, "mdt offered no command " + command.getCommand());
    }
    var target = argument(command, 0, VersionedTextDocumentIdentifier.class);
    TextEdit change = argument(command, 1, TextEdit.class);
    Document document =
        open.apply(target.getUri())
            .filter(now -> Objects.equals(now.version(), target.getVersion()))
            .orElseThrow(Connection::stale);
    return client
        .remote()
        .applyEdit(new ApplyWorkspaceEditParams(edit(document, change)))
        .thenApply(response -> null);
  }

  private static <T> T argument(ExecuteCommandParams command, int index, Class<T> type) {
    List<Object> all = Objects.requireNonNullElse(command.getArguments(), List.of());
    try {
      T read =
          index < all.size() && all.get(index) instanceof JsonElement json
              ? new Gson().fromJson(json, type)
              : null;
      if (read != null && new ReflectiveMessageValidator().isValid(read)) {
        return read;
      }
    } catch (JsonParseException misshapen) {
      // A malformed argument is refused like a missing argument.
    }
    throw Connection.error(
        ResponseErrorCode.InvalidParams, COMMAND + " takes the arguments that it was offered with");
  }

  private WorkspaceEdit edit(Document document, TextEdit change) {
    if (!client.checksVersionsOfEdits()) {
      return new WorkspaceEdit(Map.of(document.uri(), List.of(change)));
    }
    TextDocumentEdit edit =
        new TextDocumentEdit(identifier(document), List.of(Either.forLeft(change)));
    return new WorkspaceEdit(List.of(Either.forLeft(edit)));
  }

  private static VersionedTextDocumentIdentifier identifier(Document document) {
    return new VersionedTextDocumentIdentifier(document.uri(), document.version());
  }
}

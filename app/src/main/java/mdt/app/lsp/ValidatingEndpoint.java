package mdt.app.lsp;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/**
 * Passes a message on to the server only if it is well formed, and the protocol allows it at this
 * stage.
 */
final class ValidatingEndpoint implements Endpoint {
  private final Map<String, JsonRpcMethod> methods =
      ServiceEndpoints.getSupportedMethods(LanguageServer.class);
  private final Supplier<Server> server;
  private final Supplier<Endpoint> endpoint;
  private final PrintWriter err;

  ValidatingEndpoint(Supplier<Server> server, PrintWriter err) {
    this.server = server;
    this.endpoint = Suppliers.memoize(() -> ServiceEndpoints.toEndpoint(server.get()));
    this.err = err;
  }

  @Override
  public CompletableFuture<?> request(String method, @Nullable Object parameter) {
    try {
      admit(method, parameter);
      return endpoint.get().request(method, parameter);
    } catch (RuntimeException thrown) {
      // LSP4J's interfaces throw this for all that is not overridden.
      return CompletableFuture.failedFuture(
          Throwables.getRootCause(thrown) instanceof UnsupportedOperationException
              ? unknown(method)
              : thrown);
    }
  }

  @Override
  public void notify(String method, @Nullable Object parameter) {
    try {
      admit(method, parameter);
      endpoint.get().notify(method, parameter);
    } catch (ResponseErrorException refused) {
      if (!method.startsWith("$/")) {
        err.println("mdt: ignored a notification: " + refused.getMessage());
      }
    }
  }

  private void admit(String method, @Nullable Object parameter) {
    server.get().requireInTurn(method);
    JsonRpcMethod known = methods.get(method);
    if (known == null) {
      throw unknown(method);
    }
    // The parameters of `initialize` are not validated, since a client may wrongly describe
    // abilities that mdt does not use.
    if (known.getParameterTypes().length > 0
        && !method.equals("initialized")
        && (parameter == null
            || !(parameter instanceof InitializeParams
                || new ReflectiveMessageValidator().isValid(parameter)))) {
      throw Connection.error(
          ResponseErrorCode.InvalidParams,
          method + " lacks a parameter that the protocol requires");
    }
  }

  private static ResponseErrorException unknown(String method) {
    return Connection.error(ResponseErrorCode.MethodNotFound, "mdt does not know " + method);
  }
}

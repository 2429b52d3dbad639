package mdt.api.syntax;

import java.util.List;

/** See {@link Sort#function}. */
final class FunctionSymbol<S> extends Constructor<S> {
  FunctionSymbol(String name, Sort<S> sort, List<Sort<?>> parameters) {
    super(name, sort, parameters);
  }
}

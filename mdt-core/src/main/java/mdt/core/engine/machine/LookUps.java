package mdt.core.engine.machine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.shape.LookUp;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;
import org.jspecify.annotations.Nullable;

/** Answers {@linkplain LookUp look-ups} without running their rules. One thread may use it. */
public final class LookUps {
  // A key that is further down the list than this is found by an index.
  private static final int LINKS_SCANNED = 16;

  private final Scopes scopes;
  private final Map<LookUp, ListIndex> indexes = new HashMap<>();

  public LookUps(Scopes scopes) {
    this.scopes = scopes;
  }

  /**
   * Returns the outputs for inputs that the shape {@linkplain LookUp#canAnswer can answer}, if the
   * query holds.
   */
  public Optional<List<Term<?>>> answer(LookUp shape, List<Term<?>> inputs) {
    return Optional.ofNullable(find(shape, inputs.get(shape.list()), inputs.get(1 - shape.list())))
        .map(found -> shape.isAbsence() ? List.of() : List.of(found));
  }

  /**
   * Returns null if the query fails. Otherwise it returns the key's value or, for an absence, the
   * key.
   */
  @Nullable Term<?> find(LookUp shape, Term<?> list, Term<?> key) {
    Term<?> value = valueOf(shape, list, key);
    return !shape.isAbsence() ? value : value == null ? key : null;
  }

  private @Nullable Term<?> valueOf(LookUp shape, Term<?> list, Term<?> key) {
    VariableKind kind = shape.indexed();
    int position = kind != null && kind.bound.built(key) ? scopes.value(kind, key) : -1;
    Term<?> rest = list;
    for (int i = 0; i < LINKS_SCANNED && shape.link().built(rest); i++) {
      Node<?> link = (Node<?>) rest;
      if (kind == null ? link.argument(shape.key()).equals(key) : position-- == 0) {
        return link.argument(shape.value());
      }
      rest = link.argument(shape.rest());
    }
    return shape.link().built(rest) || rest.isCall()
        ? index(shape).find(rest, key, position)
        : null;
  }

  private ListIndex index(LookUp shape) {
    return indexes.computeIfAbsent(shape, unused -> new ListIndex(shape, scopes));
  }
}

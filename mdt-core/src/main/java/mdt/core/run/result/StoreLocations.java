package mdt.core.run.result;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.define.EntityDeclaration;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.shape.Effectful;

/**
 * A run does not keep track of how an inherited entity has grown. So in typing a result, what only
 * that entity could tell, such as the type at a location, is left open.
 */
final class StoreLocations {
  private final Set<Constructor<?>> looking = new HashSet<>();
  private final IdentityHashMap<Term<?>, Term<?>> hidden = new IdentityHashMap<>();

  private StoreLocations(Language language) {
    for (EntityDeclaration declared : language.entities()) {
      if (declared.growth().isPresent()) {
        looking.addAll(Effectful.mentioning(language, declared.entity()::equals));
      }
    }
  }

  /** Returns the result with a metavariable for each such part, unless nothing can grow. */
  static Optional<Term<?>> hide(Language language, Term<?> result) {
    StoreLocations locations = new StoreLocations(language);
    return locations.looking.isEmpty() ? Optional.empty() : Optional.of(locations.hide(result));
  }

  private Term<?> hide(Term<?> term) {
    Term<?> known = hidden.get(term);
    if (known == null && term instanceof Node<?> node) {
      List<Term<?>> parts = new ArrayList<>();
      for (Term<?> part : node.arguments()) {
        parts.add(
            looking.contains(node.constructor()) && !part.sort().equals(node.sort())
                ? part.sort().variable("unknown")
                : hide(part));
      }
      known = node.constructor().apply(parts);
      hidden.put(term, known);
    }
    return known == null ? term : known;
  }
}

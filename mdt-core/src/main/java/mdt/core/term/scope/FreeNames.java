package mdt.core.term.scope;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The free names in a term, such as those of named types. A binder that is printed must not take a
 * name that is free in its scope.
 */
final class FreeNames {
  private final Scopes scopes;
  private final Term<?> whole;
  private final long room;
  private @Nullable Set<String> all;
  private final Map<String, Map<Term<?>, Boolean>> known = new HashMap<>();

  /** Looks at no more than {@code room} distinct subterms. */
  FreeNames(Scopes scopes, Term<?> whole, long room) {
    this.scopes = scopes;
    this.whole = whole;
    this.room = room;
  }

  boolean has(String name) {
    if (all == null) {
      all = new HashSet<>();
      gather(whole, Sets.newIdentityHashSet(), all);
    }
    return all.contains(name);
  }

  private void gather(Term<?> term, Set<Term<?>> seen, Set<String> names) {
    if (term instanceof Node<?> node && seen.size() < room && seen.add(node)) {
      if (scopes.ofNamed(node) != null) {
        names.add(node.argument(0).toString());
      }
      for (int i = 0; i < node.arity() && scopes.ofBound(node) == null; i++) {
        gather(node.argument(i), seen, names);
      }
    }
  }

  boolean occursIn(String name, Term<?> part) {
    return has(name)
        && occursIn(name, part, known.computeIfAbsent(name, unused -> new IdentityHashMap<>()));
  }

  private boolean occursIn(String name, Term<?> part, Map<Term<?>, Boolean> answers) {
    if (!(part instanceof Node<?> node) || scopes.ofBound(node) != null) {
      return false;
    }
    Boolean answer = answers.get(node);
    if (answer == null) {
      answer = scopes.ofNamed(node) != null && node.argument(0).toString().equals(name);
      for (int i = 0; i < node.arity() && !answer; i++) {
        answer = occursIn(name, node.argument(i), answers);
      }
      answers.put(node, answer);
    }
    return answer;
  }
}

package mdt.core.rule.hint;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The hints of a language, indexed by their kinds and subjects. */
public final class Hints {
  private final List<Hint> all;
  private final Map<Class<?>, Map<Object, List<Hint>>> index = new HashMap<>();

  /** Indexes some hints, and keeps their order. */
  public Hints(List<Hint> hints) {
    all = List.copyOf(hints);
    for (Hint hint : all) {
      index
          .computeIfAbsent(hint.getClass(), unused -> new HashMap<>())
          .computeIfAbsent(hint.subject(), unused -> new ArrayList<>())
          .add(hint);
    }
  }

  /** Returns the hints of one kind. */
  public <H extends Hint> List<H> all(Class<H> kind) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Returns the hints of one kind about a sort, judgment, rule or theorem. */
  public <H extends Hint> List<H> about(Object subject, Class<H> kind) {
    List<Hint> found = index.getOrDefault(kind, Map.of()).get(subject);
    return found == null ? List.of() : Lists.transform(found, kind::cast);
  }

  /** Returns the first hint of one kind about a subject, or null if there is none. */
  public <H extends Hint> @Nullable H first(Object subject, Class<H> kind) {
    List<H> found = about(subject, kind);
    return found.isEmpty() ? null : found.get(0);
  }

  /** Tells whether there is a hint of one kind about a subject. */
  public boolean has(Object subject, Class<? extends Hint> kind) {
    return index.getOrDefault(kind, Map.of()).containsKey(subject);
  }

  /** Returns an atom's arguments without the {@linkplain Hint.Implicit implicit} ones. */
  public List<Term<?>> explicit(Atom atom) {
    Hint.Implicit implicit = first(atom.relation(), Hint.Implicit.class);
    return implicit == null ? atom.arguments() : atom.arguments().subList(0, implicit.first());
  }

  /** Returns an atom's {@linkplain Hint.Implicit implicit} arguments. */
  public List<Term<?>> implicit(Atom atom) {
    return atom.arguments().subList(explicit(atom).size(), atom.arguments().size());
  }
}

package mdt.core.compose;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mdt.api.define.Part;

/** Collects composition problems, so that the user sees them all at once. */
final class Problems {
  private final List<CompositionException.Problem> found = new ArrayList<>();

  void add(String message, String... parties) {
    found.add(new CompositionException.Problem(ImmutableList.copyOf(parties), message));
  }

  /** Records that a part owns something, or a clash if another already does. */
  <K> void claim(Map<K, Part> owners, K key, Part part, String what) {
    Part earlier = owners.putIfAbsent(key, part);
    if (earlier == part) {
      add(part + " declares " + what + " twice", part.name());
    } else if (earlier != null) {
      add(earlier + " and " + part + " both declare " + what, earlier.name(), part.name());
    }
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new CompositionException(found, null);
    }
  }

  CompositionException failure(Throwable cause) {
    return new CompositionException(found, cause);
  }
}

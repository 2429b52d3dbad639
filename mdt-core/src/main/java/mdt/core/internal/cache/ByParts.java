package mdt.core.internal.cache;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import mdt.api.define.Part;

/**
 * Something that is worked out once for a language's parts, and kept for as long as they are. It
 * must not refer to their list.
 */
public final class ByParts<T> {
  private final Map<List<Part>, T> known = Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * Returns what is known for the parts, or else what a job makes of them. The job runs without the
   * lock.
   */
  public T get(List<Part> parts, Function<List<Part>, T> job) {
    T value = known.get(parts);
    if (value == null) {
      value = job.apply(parts);
      known.put(parts, value);
    }
    return value;
  }
}

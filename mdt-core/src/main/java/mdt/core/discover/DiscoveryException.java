package mdt.core.discover;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The features found cannot be used. The message names each JAR at fault, and the cause. */
public final class DiscoveryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DiscoveryException(List<String> problems, @Nullable Throwable cause) {
    super(String.join("\n", problems), cause);
  }
}

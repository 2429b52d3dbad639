package mdt.app.report;

import com.google.common.base.Throwables;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mdt.api.limit.LimitExceeded;
import mdt.core.compose.CompositionException;
import mdt.core.derive.FeatureFault;
import mdt.core.discover.Catalog;
import mdt.core.discover.DiscoveryException;

/** Turns what was thrown into a message for the user. */
public final class ErrorMessages {
  private ErrorMessages() {}

  /** Tells whether the exception's own message was written for the user. */
  public static boolean isForUser(Throwable thrown) {
    return thrown instanceof Refusal
        || thrown instanceof DiscoveryException
        || thrown instanceof LimitExceeded;
  }

  /**
   * Puts "mdt: " before a message, unless the message starts with a place in a file. Editors expect
   * such a place at the start of the line.
   */
  public static String prefixed(String message) {
    return Pattern.compile("(?i)[^\\n]*\\.mdtf:\\d+:\\d+: ").matcher(message).lookingAt()
        ? message
        : "mdt: " + message;
  }

  /**
   * Returns the message for an exception. If a feature's code threw it, the message names the
   * feature and its JAR.
   */
  public static String describe(Throwable thrown, Catalog catalog) {
    if (isForUser(thrown)) {
      return String.valueOf(thrown.getMessage());
    }
    if (thrown instanceof CompositionException failed) {
      return failed.problems().stream().map(failed::describe).collect(Collectors.joining("\n"));
    }
    Optional<String> culprit =
        catalog.blame(thrown).map(found -> "the feature " + found.name() + " in " + found.origin());
    if (thrown instanceof FeatureFault) {
      return culprit.map(feature -> feature + ": ").orElse("") + thrown.getMessage();
    }
    return culprit
        .map(feature -> feature + " threw " + Throwables.getRootCause(thrown))
        .orElse("internal error: " + thrown);
  }

  /** Returns the exit status of a command that ends in this exception. */
  public static int status(Throwable thrown) {
    return thrown instanceof LimitExceeded ? ExitStatus.LIMIT : ExitStatus.UNUSABLE;
  }
}

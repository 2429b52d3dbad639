package mdt.app;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** A command cannot do what was asked. The message is for the user, and the exit status is 2. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message);
  }

  Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  /** Words a failure. For the common ones, Java's message is only the path. */
  static String reason(IOException failed) {
    String cause = "";
    if (failed instanceof NoSuchFileException) {
      cause = ": no such file or folder";
    } else if (failed instanceof AccessDeniedException) {
      cause = ": permission denied";
    } else if (failed instanceof FileAlreadyExistsException exists && exists.getReason() == null) {
      cause = ": already exists";
    }
    return failed.getMessage() + cause;
  }
}

package mdt.app.report;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.List;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.discover.Catalog;
import mdt.core.text.Suggestions;

/** A command cannot do what was asked. The message is for the user, and the exit status is 2. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns the language, or refuses one that does not say what a program is. */
  public static Language unlessItHasPrograms(Language language) {
    if (language.programs().isEmpty()) {
      throw new Refusal("no feature of " + language + " says what a program is");
    }
    return language;
  }

  /** Refuses a name, and suggests one of the known names. */
  public static Refusal unknown(String kind, String name, Collection<String> known) {
    return new Refusal(Suggestions.unknown(kind, name, known));
  }

  /** Returns the rule of a name, or refuses the name. */
  public static Rule unlessItHasRule(Language language, String name) {
    List<String> known = Lists.transform(language.rules(), Rule::name);
    return language.rule(name).orElseThrow(() -> unknown("rule", name, known));
  }

  /** Refuses the first name that is of no feature in the catalog. */
  public static void unlessItHasFeatures(Catalog catalog, Collection<String> names) {
    for (String name : names) {
      if (catalog.found(name).isEmpty()) {
        throw unknown("feature", name, catalog.offered());
      }
    }
  }

  /** Refuses to go on after a failure to write, giving the system's reason. */
  public static Refusal cannotWrite(Object target, IOException failed) {
    return new Refusal("cannot write " + target + ": " + reason(failed), failed);
  }

  /** For the common failures, Java's message is only the path. */
  private static String reason(IOException failed) {
    if (!(failed instanceof FileSystemException named)) {
      return String.valueOf(failed.getMessage());
    }
    if (named.getReason() != null) {
      return named.getReason();
    }
    if (failed instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    return failed instanceof AccessDeniedException
        ? "Permission denied"
        : failed instanceof FileAlreadyExistsException ? "File exists" : failed.toString();
  }
}

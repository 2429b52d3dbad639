package mdt.app.repl;

import java.util.ArrayList;
import java.util.List;
import mdt.core.parse.SyntaxError;

/** Groups lines into entries. An entry goes on while it is unfinished, up to a blank line. */
final class ReplEntries {
  private final ReplSession session;
  private String pending = "";

  ReplEntries(ReplSession session) {
    this.session = session;
  }

  /** Returns the entries that this line ends. */
  List<String> add(String line) {
    List<String> ended = new ArrayList<>();
    if ((line.isBlank() && !isInComment()) || isCommand(line) || startsAfresh(line)) {
      ended.addAll(end());
    }
    pending = pending.isEmpty() ? line.replace("\uFEFF", "") : pending + "\n" + line;
    if (pending.isBlank() || !isUnfinished(pending)) {
      ended.addAll(end());
    }
    return ended;
  }

  /** Returns the entry that is still open, if there is one. */
  List<String> end() {
    List<String> ended = pending.isBlank() ? List.of() : List.of(pending);
    pending = "";
    return ended;
  }

  boolean isOpen() {
    return !pending.isEmpty();
  }

  /**
   * Tells whether the text is a command. A line that starts with {@code ::} or {@code : } is not.
   */
  static boolean isCommand(String text) {
    String start = text.stripLeading();
    return start.length() > 1
        && start.charAt(0) == ':'
        && (Character.isLetter(start.charAt(1)) || start.charAt(1) == '?');
  }

  private boolean isInComment() {
    return pending.lastIndexOf("/*") > pending.lastIndexOf("*/");
  }

  /**
   * After {@code let d}, which could go on or not, a line at the margin that could start an entry
   * does.
   */
  private boolean startsAfresh(String line) {
    return isOpen()
        && !line.isBlank()
        && !Character.isWhitespace(line.charAt(0))
        && session.isOpening(pending)
        && session.syntaxError(line).map(SyntaxError::isUnfinished).orElse(true);
  }

  private boolean isUnfinished(String entry) {
    String program = isCommand(entry) ? Repl.programIn(entry) : entry;
    return !program.isBlank()
        && session.syntaxError(program).filter(SyntaxError::isUnfinished).isPresent()
        && !session.isEmpty(program);
  }
}

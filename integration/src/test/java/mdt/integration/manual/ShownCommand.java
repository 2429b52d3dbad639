package mdt.integration.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command line that a page of the manual shows.
 *
 * @param output the lines that the page shows below it, if it has a prompt
 * @param inProse whether it stands in a sentence, where it may be only the start of a command
 */
record ShownCommand(int line, String text, List<String> output, boolean inProse) {
  private static final Pattern MDT = Pattern.compile("(?:\\./|bin/)?mdt ((?:--)?[a-z]+)");
  private static final Pattern KNOWN_PROGRAM =
      Pattern.compile("(?:[A-Z_]+=\\S* )*(?:\\./\\S+|(?:bin/)?mdt|mvn|java|cd|bench/run) .*");
  private static final Pattern QUOTED = Pattern.compile("`((?:\\./)?mdt [^`]+)`");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\[--|\\b(?:FILE|NAME|RULE)\\b|…");
  private static final Pattern STATUS = Pattern.compile("#.*\\bexits with (\\d)");

  /**
   * Finds the commands of a page, in order: in blocks of code, after a prompt, and in sentences.
   */
  static List<ShownCommand> in(String page) {
    List<ShownCommand> commands = new ArrayList<>();
    List<String> lines = page.lines().toList();
    String fence = null;
    List<String> output = null;
    for (int i = 0; i < lines.size(); i++) {
      int number = i + 1;
      String line = lines.get(i).strip();
      boolean isCode = fence != null || lines.get(i).startsWith("    ");
      if (line.startsWith("```")) {
        fence = fence == null ? line.substring(3) : null;
        output = null;
      } else if (!isCode) {
        output = null;
        QUOTED
            .matcher(line)
            .results()
            .forEach(
                quote -> commands.add(new ShownCommand(number, quote.group(1), List.of(), true)));
      } else if (line.startsWith("$ ") || (output == null && isCommand(line, fence))) {
        while (line.endsWith("\\")) {
          line += "\n" + lines.get(++i);
        }
        output = line.startsWith("$ ") ? new ArrayList<>() : null;
        commands.add(
            new ShownCommand(
                number,
                line.replaceFirst("^\\$ ", ""),
                output == null ? List.of() : output,
                false));
      } else if (output != null && !line.isEmpty()) {
        output.add(line);
      }
    }
    return commands;
  }

  private static boolean isCommand(String line, String fence) {
    return "sh".equals(fence) ? !line.isEmpty() : KNOWN_PROGRAM.matcher(line).matches();
  }

  /** Returns the word after {@code mdt}, or the empty string for another program. */
  String subcommand() {
    Matcher start = MDT.matcher(text);
    return start.lookingAt() ? start.group(1) : "";
  }

  /** Returns the long options that it passes. */
  List<String> options() {
    return Pattern.compile("--[a-zA-Z-]+")
        .matcher(text.replaceAll("'[^']*'|#.*", ""))
        .results()
        .map(option -> option.group())
        .toList();
  }

  /** Tells whether a reader could type it as it stands. In a sentence, it must name its input. */
  boolean isComplete() {
    return !PLACEHOLDER.matcher(text.replaceAll("'[^']*'|#.*", "")).find()
        && (!inProse || text.matches(".*(\\.mdtf?|\\.jar| -e '| --features \\w).*"));
  }

  /** Returns the status that a comment such as {@code # exits with 1} announces. */
  OptionalInt announcedStatus() {
    Matcher comment = STATUS.matcher(text);
    return comment.find()
        ? OptionalInt.of(Integer.parseInt(comment.group(1)))
        : OptionalInt.empty();
  }
}

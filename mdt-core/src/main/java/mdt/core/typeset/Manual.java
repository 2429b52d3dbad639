package mdt.core.typeset;

import mdt.core.compose.Language;
import mdt.core.prove.Report;

/** The composed definition, grouped by feature, read from the rules that run and are proved. */
public final class Manual {
  private Manual() {}

  /** Returns plain text, with each rule drawn as an inference. */
  public static String text(Language language) {
    StringBuilder text = new StringBuilder();
    for (Chapter chapter : Chapter.of(language)) {
      text.append(text.isEmpty() ? "" : "\n")
          .append(chapter.title())
          .append('\n')
          .append("=".repeat(width(chapter.title())))
          .append('\n');
      chapter
          .grammar()
          .forEach(
              (sort, forms) ->
                  text.append("\n  ")
                      .append(sort)
                      .append(" ::= ")
                      .append(String.join("\n" + " ".repeat(width(sort) + 5) + "| ", forms))
                      .append('\n'));
      for (Chapter.Inference rule : chapter.rules()) {
        String premises = String.join("    ", rule.premises());
        int width = Math.max(width(premises), width(rule.conclusion()));
        text.append('\n').append(premises.isEmpty() ? "" : centred(premises, width));
        text.append("  ")
            .append("─".repeat(width))
            .append(' ')
            .append(rule.name())
            .append('\n')
            .append(centred(rule.conclusion(), width));
      }
    }
    return text.toString();
  }

  /** Returns LaTeX that compiles alone, and can also be read into a paper with {@code input}. */
  public static String latex(Language language) {
    return LatexManual.of(Chapter.of(language));
  }

  /**
   * Returns one page that needs no network or script, with a grid of theorems by features in which
   * each case opens to its proof or its open goal.
   */
  public static String html(Language language, Report report) {
    return HtmlManual.of(language, report);
  }

  private static String centred(String line, int width) {
    return " ".repeat(2 + (width - width(line)) / 2) + line + "\n";
  }

  private static int width(String line) {
    return line.codePointCount(0, line.length());
  }
}

package mdt.core.typeset;

import com.google.common.base.Splitter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The frame of a LaTeX document, and text made safe for it. It needs no package. */
final class Latex {
  /** How many characters fit on a line of an ordinary article. */
  static final int LINE = 70;

  // A longer word may break anywhere, since it may not fit a line at all.
  private static final int LONGEST_WHOLE_WORD = 30;

  // After \begin{document}, LaTeX redefines \documentclass as an error. The file tests for that, to
  // learn whether it is being \input or compiled alone.
  private static final String OPENING =
      """
      % Compile this file as it is, or \\input it. Define \\mdtinfer first to restyle the rules.
      \\expandafter\\ifx\\csname @notprerr\\endcsname\\documentclass
        \\def\\mdtfinish{}
      \\else
        \\documentclass{article}
        \\setlength{\\textheight}{23cm}\\setlength{\\topmargin}{-1.5cm}
        \\setlength{\\textwidth}{16cm}\\setlength{\\oddsidemargin}{0cm}
        \\def\\mdtfinish{\\end{document}}
        \\begin{document}
      \\fi
      % Name, rows of premises, and conclusion.
      \\providecommand{\\mdtinfer}[3]{\\mbox{\\footnotesize\\ttfamily\\frenchspacing\\setlength{\\tabcolsep}{0pt}%
        \\begin{tabular}[b]{c}#2\\\\\\noalign{\\vskip 1pt}\\hline\\noalign{\\vskip 2pt}#3\\end{tabular}%
        \\,\\raisebox{1.9ex}{\\scriptsize #1}}}
      """;

  private Latex() {}

  static String document(CharSequence body) {
    return OPENING + body + "\\mdtfinish\n";
  }

  /** Returns an inference whose premises are already LaTeX, a row each. */
  static String inference(String name, List<String> rows, String conclusion) {
    // The braces keep a row that starts with [ or * from being read as an option of \\.
    String premises = rows.stream().map(row -> "{" + row + "}").collect(Collectors.joining("\\\\"));
    return "\\mdtinfer{" + escape(name) + "}{" + premises + "}{" + wrapped(conclusion) + "}";
  }

  /** Escapes text, and lets it wrap if it is longer than a line. */
  static String wrapped(String text) {
    return text.length() <= LINE
        ? "{" + escape(text) + "}"
        : "\\parbox[t]{0.8\\linewidth}{\\raggedright " + escape(text) + "}";
  }

  static String escape(String text) {
    return escape(text, UnaryOperator.identity(), " ");
  }

  /**
   * Escapes text. It applies {@code unbroken} to each piece within which a line cannot break, and
   * writes {@code space} between words.
   */
  static String escape(String text, UnaryOperator<String> unbroken, String space) {
    List<String> words = new ArrayList<>();
    for (String word : Splitter.on(' ').split(Normalizer.normalize(text, Normalizer.Form.NFC))) {
      List<String> characters = word.codePoints().mapToObj(Latex::escape).toList();
      words.add(
          characters.size() <= LONGEST_WHOLE_WORD
              ? unbroken.apply(String.join("", characters))
              : characters.stream().map(unbroken).collect(Collectors.joining("\\allowbreak{}")));
    }
    return String.join(space, words);
  }

  // Text is set in the typewriter font, which has every ASCII character at its own code.
  private static String escape(int character) {
    Optional<String> symbol = character < 128 ? Optional.empty() : LatexSymbols.of(character);
    if (symbol.isPresent()) {
      return "$" + symbol.get() + "$";
    }
    if (character == '\'') {
      return "$'$";
    }
    if ("\\{}$&#^_~%`\"".indexOf(character) >= 0) {
      return "{\\char" + character + "}";
    }
    boolean known =
        (character >= ' ' && character <= '~')
            || (character >= 'À' && character <= 'ÿ' && "ÐÞðþ".indexOf(character) < 0);
    return known
        ? Character.toString(character)
        : String.format(Locale.ROOT, "<U+%04X>", character);
  }
}

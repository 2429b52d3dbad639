package mdt.core.typeset;

import com.google.common.base.Splitter;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The frame of a LaTeX document, and text made safe for it. It needs no package. */
final class Latex {
  /** How many characters fit on a line of an ordinary article. */
  static final int LINE = 70;

  private static final String SYMBOLS =
      "ΓΔΘΛΞΠΣΦΨΩαβγδεζηθικλμνξπρστυφχψω▷⊢⊨→←⇒⇓↦≠≤≥≡×·∘¬∧∨∃∀∈∪∩⊆∅⊥⊤⊕⊗⟨⟩…";
  private static final List<String> COMMANDS =
      Splitter.on(' ')
          .splitToList(
              "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega"
                  + " triangleright vdash models rightarrow leftarrow Rightarrow Downarrow mapsto neq leq geq equiv times cdot circ neg wedge vee exists forall in cup cap subseteq emptyset bot top oplus otimes langle rangle ldots");

  // After \begin{document}, LaTeX makes \documentclass an error; that tells an \input from a run.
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
    return "\\mdtinfer{"
        + escape(name)
        + "}{"
        + rows.stream().map(row -> "{" + row + "}").collect(Collectors.joining("\\\\"))
        + "}{"
        + wrapped(conclusion)
        + "}";
  }

  /** Escapes text, and breaks it into lines if it is longer than one. */
  static String wrapped(String text) {
    return text.length() <= LINE
        ? "{" + escape(text) + "}"
        : "\\parbox[t]{0.8\\linewidth}{\\raggedright " + escape(text) + "}";
  }

  static String escape(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(Latex::escape)
        .collect(Collectors.joining());
  }

  // Text is set in the typewriter font, which has every ASCII character at its own code.
  private static String escape(int character) {
    int symbol = SYMBOLS.indexOf(character);
    if (symbol >= 0) {
      return "$\\" + COMMANDS.get(symbol) + "$";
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

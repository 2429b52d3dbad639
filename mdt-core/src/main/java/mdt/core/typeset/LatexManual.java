package mdt.core.typeset;

import java.util.List;
import java.util.stream.Collectors;

/** Lays the chapters out for pdflatex, with no package beyond LaTeX's own. */
final class LatexManual {
  private static final String SYMBOLS = "ΓΔΘΛΣΦΨΩαβγδεηθκλμπρστφψω▷⊢→⇒⇓↦≠≤≥×∧∨∃∀∈⊥⊤";
  private static final List<String> COMMANDS =
      List.of(
          ("Gamma Delta Theta Lambda Sigma Phi Psi Omega alpha beta gamma delta varepsilon eta theta kappa lambda mu pi rho sigma tau varphi psi omega"
                  + " triangleright vdash rightarrow Rightarrow Downarrow mapsto neq leq geq times wedge vee exists forall in bot top")
              .split(" "));

  // After \begin{document}, LaTeX makes \documentclass an error; that tells an \input from a run.
  private static final String OPENING =
      """
      \\expandafter\\ifx\\csname @notprerr\\endcsname\\documentclass
        \\def\\mdtfinish{}
      \\else
        \\documentclass{article}
        \\setlength{\\textwidth}{18cm}\\setlength{\\oddsidemargin}{-1cm}
        \\def\\mdtfinish{\\end{document}}
        \\begin{document}
      \\fi
      \\providecommand{\\mdtrule}[3]{\\mbox{\\small$\\displaystyle\\frac{\\mbox{\\ttfamily #2}}{\\mbox{\\ttfamily #3}}$~\\texttt{#1}}\\hskip 2em plus 1em\\relax}
      """;

  private LatexManual() {}

  static String of(List<Chapter> chapters) {
    StringBuilder latex = new StringBuilder(OPENING);
    for (Chapter chapter : chapters) {
      latex.append("\n\\subsection*{\\texttt{").append(escape(chapter.title())).append("}}\n");
      chapter
          .grammar()
          .forEach(
              (sort, forms) ->
                  latex
                      .append("{\\raggedright\\noindent\\ttfamily ")
                      .append(escape(sort))
                      .append(" ::= ")
                      .append(join(forms, " $\\mid$ "))
                      .append("\\par}\n"));
      latex.append("\\begin{center}\\lineskip=3ex\\lineskiplimit=3ex\\leavevmode\n");
      for (Chapter.Inference rule : chapter.rules()) {
        latex
            .append("\\mdtrule{")
            .append(escape(rule.name()))
            .append("}{")
            .append(join(rule.premises(), "\\quad "))
            .append("}{")
            .append(escape(rule.conclusion()))
            .append("}\n");
      }
      latex.append("\\end{center}\n");
    }
    return latex.append("\\mdtfinish\n").toString();
  }

  private static String join(List<String> texts, String separator) {
    return texts.stream().map(LatexManual::escape).collect(Collectors.joining(separator));
  }

  private static String escape(String text) {
    return text.codePoints().mapToObj(LatexManual::escape).collect(Collectors.joining());
  }

  // Text is set in the typewriter font, which has every ASCII character at its own code.
  private static String escape(int character) {
    int symbol = SYMBOLS.indexOf(character);
    if (symbol >= 0) {
      return "$\\" + COMMANDS.get(symbol) + "$";
    }
    if ("\\{}$&#^_~%`".indexOf(character) >= 0) {
      return "{\\char" + character + "}";
    }
    boolean known =
        (character >= ' ' && character <= '~')
            || (character >= 'À' && character <= 'ÿ' && "ÐÞðþ".indexOf(character) < 0);
    return known ? Character.toString(character) : String.format("<U+%04X>", character);
  }
}

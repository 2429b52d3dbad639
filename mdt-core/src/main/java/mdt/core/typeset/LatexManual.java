package mdt.core.typeset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lays the manual out as LaTeX. */
final class LatexManual {
  private static final int GAP = 3;

  private LatexManual() {}

  static String of(List<Chapter> chapters) {
    StringBuilder latex = new StringBuilder();
    for (Chapter chapter : chapters) {
      latex
          .append("\n\\subsection*{\\texttt{")
          .append(Latex.escape(chapter.title()))
          .append("}}\n");
      chapter
          .grammar()
          .forEach(
              (sort, forms) ->
                  latex
                      .append(
                          "{\\raggedright\\noindent\\hangindent=2em\\small\\ttfamily\\frenchspacing ")
                      .append(Latex.escape(sort))
                      .append(" ::= ")
                      .append(
                          forms.stream()
                              .map(form -> "\\mbox{" + Latex.escape(form) + "}")
                              .collect(Collectors.joining(" $\\mid$ ")))
                      .append("\\par}\n"));
      chapter
          .entities()
          .forEach(
              line ->
                  latex
                      .append(
                          "{\\raggedright\\noindent\\hangindent=4em\\small\\ttfamily\\frenchspacing ")
                      .append(line.startsWith(" ") ? "\\hspace*{2em}" : "")
                      .append(Latex.escape(line.strip()))
                      .append("\\par}\n"));
      latex.append("\\begin{center}\\lineskip=3ex\\lineskiplimit=3ex\\leavevmode\n");
      for (Chapter.Inference rule : chapter.rules()) {
        latex
            .append(
                Latex.inference(
                    rule.name(),
                    rows(rule.premises(), Latex.LINE - rule.name().length()),
                    rule.conclusion()))
            .append("\\hskip 2em plus 1em\\relax\n");
      }
      latex.append("\\end{center}\n");
    }
    return Latex.document(latex);
  }

  private static List<String> rows(List<String> premises, int room) {
    List<String> rows = new ArrayList<>();
    int width = 0;
    for (String premise : premises) {
      width += GAP + premise.length();
      if (rows.isEmpty() || width > room) {
        rows.add(Latex.wrapped(premise));
        width = premise.length();
      } else {
        rows.set(rows.size() - 1, rows.get(rows.size() - 1) + "\\qquad" + Latex.wrapped(premise));
      }
    }
    return rows;
  }
}

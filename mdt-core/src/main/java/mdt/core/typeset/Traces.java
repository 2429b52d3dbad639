package mdt.core.typeset;

import com.google.common.base.Ascii;
import java.util.Collections;
import java.util.List;
import mdt.core.derive.Effect;
import mdt.core.print.Excerpt;
import mdt.core.support.Html;

/** Typesets a run, with each step's redex marked. */
public final class Traces {
  private Traces() {}

  /** Returns a page on which to step through the run. The ending is its result or its error. */
  public static String html(List<TraceLine> steps, String ending) {
    return html(steps, Collections.nCopies(steps.size(), List.of()), ending);
  }

  /** Returns the same page, with the effects of each step. */
  public static String html(List<TraceLine> steps, List<List<Effect>> effects, String ending) {
    Html page = new Html("Trace");
    page.open("section", "id", "viewer", "hidden", "").open("p", "class", "controls");
    page.element("button", "◀ Back", "id", "back").element("button", "Next ▶", "id", "next");
    page.open("input", "id", "slider", "type", "range", "min", "1", "aria-label", "step")
        .element("output", "", "id", "place")
        .close("p");
    page.element("div", "", "id", "current", "aria-live", "polite")
        .close("section")
        .open("ol", "id", "steps");
    for (int i = 0; i < steps.size(); i++) {
      TraceLine step = steps.get(i);
      page.open("li");
      page.marked(step.before().left(), step.before().part(), step.before().right(), "before")
          .element("div", step.route(), "class", "route");
      page.marked(step.after().left(), step.after().part(), step.after().right(), "after");
      effects.get(i).forEach(effect -> page.element("div", effect.toString(), "class", "effect"));
      page.close("li").text("\n");
    }
    return page.close("ol")
        .element("pre", ending, "id", "ending")
        .embed("script", Traces.class, "trace.js")
        .finish();
  }

  /** Returns the steps in turn, each with its redex underlined and its rules after it. */
  public static String latex(List<TraceLine> steps, String ending) {
    return latex(steps, Collections.nCopies(steps.size(), List.of()), ending);
  }

  /** Returns the same document, with the effects of each step. */
  public static String latex(List<TraceLine> steps, List<List<Effect>> effects, String ending) {
    StringBuilder latex =
        new StringBuilder("\\begin{flushleft}\\small\\ttfamily\\frenchspacing\\parskip=0.5ex\n");
    String arrow = "\\phantom{$\\rightarrow$}";
    for (int i = 0; i < steps.size(); i++) {
      TraceLine step = steps.get(i);
      Excerpt term = step.before();
      latex.append("\\hangindent=2em " + arrow + "~");
      latex.append(
          Latex.escape(term.left()) + underlined(term.part()) + Latex.escape(term.right()));
      String route = Latex.escape(step.route());
      latex.append("\\hspace{1em plus 1fill}\\penalty0\\hspace*{\\fill}{\\scriptsize ");
      latex.append(step.route().length() < Latex.LINE ? route.replace(' ', '~') : route);
      latex.append("}\\par\n");
      for (Effect effect : effects.get(i)) {
        latex.append("\\hspace*{2em}{\\scriptsize " + Latex.escape(effect.toString()) + "}\\par\n");
      }
      arrow = "$\\rightarrow$";
    }
    if (!steps.isEmpty()) {
      String last = Latex.escape(steps.get(steps.size() - 1).after().toString());
      latex.append("\\hangindent=2em " + arrow + "~" + last + "\\par\\medskip\n");
    }
    for (String line : ending.lines().toList()) {
      // TeX reads a line into a buffer of fixed size, which a huge value would overflow.
      latex.append(Latex.escape(Ascii.truncate(line, 2000, "…")) + "\\par\n");
    }
    return Latex.document(latex.append("\\end{flushleft}\n"));
  }

  // Word by word, since an underlined box cannot break across lines.
  private static String underlined(String text) {
    return Latex.escape(
        text,
        word -> "\\underline{\\vphantom{(}" + word + "}",
        "\\underline{\\vphantom{(}~}\\allowbreak");
  }
}

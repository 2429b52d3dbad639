package mdt.core.typeset;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import com.google.common.html.HtmlEscapers;
import java.util.List;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.explain.Explainer;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;

/** Lays out the page. Everything that came from a feature passes through {@link #escape}. */
final class HtmlManual {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      :root { color-scheme: light dark; }
      body { font: 16px/1.45 system-ui, sans-serif; margin: 2rem auto; padding: 0 1rem; max-width: 76rem; }
      pre, code, figure { font-family: ui-monospace, monospace; font-size: 14px; }
      .scroll, pre { overflow-x: auto; }
      table { border-collapse: collapse; }
      th, td { border: 1px solid #8885; padding: .25rem .6rem; text-align: left; vertical-align: top; }
      summary { cursor: pointer; white-space: nowrap; }
      details details { margin-left: 1rem; }
      .proved { background: #2a82; } .unproved { background: #d334; } .waived { color: #888; }
      .rules { display: flex; flex-wrap: wrap; align-items: end; gap: 1.4rem 2.5rem; margin: 1rem 0; }
      figure { display: flex; align-items: center; gap: .5rem; margin: 0; text-align: center; }
      figcaption { font: 13px system-ui, sans-serif; white-space: nowrap; }
      .premises { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 2rem; min-height: 1.45em; border-bottom: 1px solid; }
      </style>
      """;

  private final Language language;
  private final Explainer explainer;
  private final StringBuilder page = new StringBuilder(HEAD);

  private HtmlManual(Language language) {
    this.language = language;
    this.explainer = Explainer.of(language);
  }

  static String of(Language language, Report report) {
    HtmlManual manual = new HtmlManual(language);
    manual.element("title", language.toString());
    manual.element("h1", language.toString());
    manual.grid(report);
    Chapter.of(language).forEach(manual::chapter);
    return manual.page.append("</html>\n").toString();
  }

  private void grid(Report report) {
    page.append(
        "<h2>Theorems</h2>\n<div class=\"scroll\"><table>\n<tr><th>theorem</th><th>verdict</th>");
    language.parts().forEach(part -> element("th", part.name()));
    for (Verdict verdict : Lists.reverse(report.verdicts())) {
      page.append("</tr>\n<tr>");
      element("th", verdict.theorem().name());
      String status = Ascii.toLowerCase(verdict.status().name());
      String reasons =
          verdict.obligation().waivers().stream()
              .map(waiver -> waiver.feature() + ": " + waiver.reason())
              .collect(Collectors.joining("; "));
      page.append("<td class=\"")
          .append(status)
          .append("\" title=\"")
          .append(escape(reasons))
          .append("\">")
          .append(status)
          .append("</td>");
      language.parts().forEach(part -> cell(verdict, part));
    }
    page.append("</tr>\n</table></div>\n");
  }

  private void cell(Verdict verdict, Part part) {
    List<Rule> cases =
        verdict.obligation().scripts().keySet().stream()
            .filter(rule -> language.owner(rule).equals(part))
            .toList();
    if (cases.isEmpty() || verdict.status() == Verdict.Status.WAIVED) {
      page.append("<td></td>");
      return;
    }
    long open = verdict.open().stream().filter(failed -> cases.contains(failed.rule())).count();
    page.append("<td class=\"")
        .append(open > 0 ? "unproved" : verdict.proof().isPresent() ? "proved" : "")
        .append("\"><details>");
    element(
        "summary",
        open > 0
            ? open + " of " + cases.size() + " open"
            : cases.size() + (cases.size() == 1 ? " case" : " cases"));
    for (Rule rule : cases) {
      page.append("<details>");
      element("summary", rule.name());
      element("pre", explainer.explain(verdict, rule));
      page.append("</details>");
    }
    page.append("</details></td>");
  }

  private void chapter(Chapter chapter) {
    element("h2", chapter.title());
    chapter
        .grammar()
        .forEach((sort, forms) -> element("pre", sort + " ::= " + String.join("  |  ", forms)));
    page.append("<div class=\"rules\">\n");
    for (Chapter.Inference rule : chapter.rules()) {
      page.append("<figure><div><div class=\"premises\">");
      rule.premises().forEach(premise -> element("span", premise));
      page.append("</div>");
      element("div", rule.conclusion());
      page.append("</div>");
      element("figcaption", rule.name());
      page.append("</figure>\n");
    }
    page.append("</div>\n");
  }

  private void element(String tag, String text) {
    page.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}

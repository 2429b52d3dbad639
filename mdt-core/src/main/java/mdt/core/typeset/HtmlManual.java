package mdt.core.typeset;

import com.google.common.base.Ascii;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.rule.Rule;
import mdt.core.audit.Audit;
import mdt.core.audit.NarrowVerdict;
import mdt.core.compose.Language;
import mdt.core.explain.Explainer;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;

/** Lays the manual out as a page, under a grid of theorems by features. It needs no script. */
final class HtmlManual {
  private final Language language;
  private final Audit audit;
  private final Explainer explainer;
  private final Html page;
  private int cases;

  private HtmlManual(Language language, Audit audit) {
    this.audit = audit;
    this.language = language;
    this.explainer = Explainer.of(language);
    this.page = new Html(language.toString());
  }

  static String of(Language language, List<Chapter> chapters, Audit audit) {
    HtmlManual manual = new HtmlManual(language, audit);
    manual.contents();
    manual.grid(audit.report());

    for (int i = 0; i < chapters.size(); i++) {
      manual.chapter(chapters.get(i), i);
    }
    return manual.page.finish();
  }

  private void contents() {
    page.open("nav");
    for (int i = 0; i < language.parts().size(); i++) {
      page.element("a", language.parts().get(i).name(), "href", "#part" + i);
    }
    page.close("nav");
  }

  private void grid(Report report) {
    page.element("h2", "Theorems")
        .element("p", "Open a cell, then a rule, for the proof of that case.", "class", "note");
    page.open("div", "class", "scroll")
        .open("table")
        .open("tr")
        .element("th", "statement")
        .element("th", "verdict");
    language.parts().forEach(part -> page.element("th", part.name()));
    page.close("tr");
    report.verdicts().stream()
        .sorted(
            Comparator.comparing(Verdict::isLemma)
                .thenComparing(verdict -> verdict.obligation().isWaived()))
        .forEach(this::row);
    page.close("table", "div");
    audit.warnings().forEach(warning -> page.element("p", warning.toString(), "class", "note"));
  }

  private void row(Verdict verdict) {
    String status = Ascii.toLowerCase(verdict.status().name());
    page.open("tr").open("th", "class", verdict.isLemma() ? "lemma" : "theorem");
    popup(verdict.theorem().name(), "", explainer.state(verdict.theorem()));
    page.close("th").element("td", status, "class", status);
    if (verdict.status() == Verdict.Status.WAIVED) {
      String reasons =
          verdict.obligation().waivers().stream()
              .map(
                  waiver ->
                      !waiver.theorem().equals(verdict.theorem())
                          ? "with " + waiver.theorem()
                          : "by " + waiver.feature() + ": " + waiver.reason())
              .distinct()
              .collect(Collectors.joining("; "));
      Optional<NarrowVerdict> narrow = audit.narrowed(verdict.theorem());
      page.element(
          "td",
          reasons + narrow.map(one -> " — " + one).orElse(""),
          "class",
          narrow.filter(one -> one.verdict().proof().isEmpty()).isPresent() ? "unproved" : status,
          "colspan",
          Integer.toString(language.parts().size()));
    } else {
      language.parts().forEach(part -> cell(verdict, part));
    }
    page.close("tr").text("\n");
  }

  private void cell(Verdict verdict, Part part) {
    List<Rule> own =
        verdict.obligation().scripts().keySet().stream()
            .filter(rule -> language.owner(rule).equals(part))
            .toList();
    if (own.isEmpty()) {
      page.element("td", "");
      return;
    }
    List<Rule> open = verdict.open().stream().map(OpenCase::rule).filter(own::contains).toList();
    page.open(
            "td",
            "class",
            !open.isEmpty() ? "unproved" : verdict.proof().isPresent() ? "proved" : "")
        .open("details");
    page.element(
        "summary",
        open.isEmpty()
            ? own.size() + (own.size() == 1 ? " case" : " cases")
            : open.size() + " of " + own.size() + " open");
    for (Rule rule : own) {
      popup(rule.name(), open.contains(rule) ? "open" : "", explainer.explain(verdict, rule));
    }
    page.close("details", "td");
  }

  private void popup(String label, String style, String text) {
    String id = "case" + cases++;
    page.element("button", label, "class", style, "popovertarget", id)
        .element("pre", text, "id", id, "popover", "");
  }

  private void chapter(Chapter chapter, int number) {
    page.element("h2", chapter.title(), "id", "part" + number);
    chapter
        .grammar()
        .forEach(
            (sort, forms) -> {
              page.open("p", "class", "grammar").element("b", sort).text(" ::= ");
              for (int i = 0; i < forms.size(); i++) {
                page.element("i", i == 0 ? "" : " | ").element("span", forms.get(i));
              }
              page.close("p");
            });
    if (!chapter.entities().isEmpty()) {
      page.element("pre", String.join("\n", chapter.entities()), "class", "entities");
    }
    page.open("div", "class", "rules");
    for (Chapter.Inference rule : chapter.rules()) {
      page.open("figure").open("div").open("div", "class", "premises");
      rule.premises().forEach(premise -> page.element("span", premise));
      page.close("div").element("div", rule.conclusion(), "class", "conclusion").close("div");
      page.element("figcaption", rule.name()).close("figure").text("\n");
    }
    page.close("div");
  }
}

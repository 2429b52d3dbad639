package mdt.app.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;
import mdt.core.compose.Language;
import mdt.core.explain.Explainer;
import mdt.core.prove.OpenCase;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;

/** Presents the prover's report: as text, as JSON, and as an exit status. */
public final class Findings {
  private final Language language;
  private final Report report;

  public Findings(Language language, Report report) {
    this.language = language;
    this.report = report;
  }

  /** A search that only ran out of steps has not said no. */
  public int exit() {
    if (report.holds()) {
      return Exit.YES;
    }
    List<OpenCase> open = openCases();
    return !open.isEmpty() && open.stream().allMatch(OpenCase::limitReached) ? Exit.LIMIT : Exit.NO;
  }

  public void print(PrintWriter out) {
    for (Verdict verdict : report.verdicts()) {
      if (!isLemma(verdict)) {
        out.println(verdict.theorem().name() + ": " + summary(verdict));
      }
    }
    printLemmas(out);
    for (OpenCase open : openCases()) {
      out.println("\n" + describe(open));
    }
  }

  private void printLemmas(PrintWriter out) {
    List<Verdict> lemmas = report.verdicts().stream().filter(Findings::isLemma).toList();
    List<String> counts = new ArrayList<>();
    for (Verdict.Status status : Verdict.Status.values()) {
      List<Verdict> alike = lemmas.stream().filter(lemma -> lemma.status() == status).toList();
      if (!alike.isEmpty()) {
        int cases = alike.stream().mapToInt(Verdict::cases).sum();
        String size = status == Verdict.Status.PROVED ? " (" + cases(cases) + ")" : "";
        counts.add(alike.size() + " " + Json.word(status) + size);
      }
    }
    if (!counts.isEmpty()) {
      out.println("lemmas: " + String.join(", ", counts));
    }
    for (Verdict lemma : lemmas) {
      if (lemma.status() == Verdict.Status.UNPROVED) {
        out.println("  " + lemma.theorem().name() + ": " + summary(lemma));
      }
    }
  }

  private static String summary(Verdict verdict) {
    return switch (verdict.status()) {
      case PROVED -> "proved, " + cases(verdict.cases());
      case WAIVED ->
          verdict.obligation().waivers().stream()
              .map(waiver -> "waived by " + waiver.feature().name() + ": " + waiver.reason())
              .distinct()
              .collect(Collectors.joining("; "));
      case UNPROVED ->
          ("unproved, " + cases(verdict.cases()))
              + (verdict.open().isEmpty() ? "" : ", " + verdict.open().size() + " open")
              + (verdict.missingLemmas().isEmpty()
                  ? ""
                  : "; rests on unproved: " + String.join("; ", missingLemmas(verdict)));
    };
  }

  private static String cases(int count) {
    return count + (count == 1 ? " case" : " cases");
  }

  public void addTo(JsonObject result) {
    JsonArray theorems = new JsonArray();
    JsonArray lemmas = new JsonArray();
    for (Verdict verdict : report.verdicts()) {
      (isLemma(verdict) ? lemmas : theorems).add(toJson(verdict));
    }
    result.add("theorems", theorems);
    result.add("lemmas", lemmas);
  }

  private JsonObject toJson(Verdict verdict) {
    JsonObject entry = new JsonObject();
    entry.addProperty("name", verdict.theorem().name());
    entry.addProperty("cases", verdict.cases());
    entry.addProperty("status", Json.word(verdict.status()));
    if (verdict.status() == Verdict.Status.WAIVED) {
      entry.addProperty("reason", summary(verdict));
    } else if (verdict.status() == Verdict.Status.UNPROVED) {
      JsonArray cases = new JsonArray();
      for (OpenCase open : verdict.open()) {
        JsonObject item = new JsonObject();
        item.addProperty("rule", open.rule().name());
        item.addProperty("feature", language.owner(open.rule()).name());
        item.addProperty("message", describe(open));
        cases.add(item);
      }
      entry.add("open", cases);
      entry.add("missingLemmas", Json.strings(missingLemmas(verdict)));
    }
    return entry;
  }

  private String describe(OpenCase open) {
    return Explainer.of(language).describe(open);
  }

  private List<OpenCase> openCases() {
    return report.verdicts().stream().flatMap(verdict -> verdict.open().stream()).toList();
  }

  private static List<String> missingLemmas(Verdict verdict) {
    return verdict.missingLemmas().stream().map(Theorem::name).toList();
  }

  private static boolean isLemma(Verdict verdict) {
    return verdict.obligation().statement().kind() == Statement.Kind.LEMMA;
  }
}

package mdt.app.lsp.analysis;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.internal.Basis;
import mdt.api.syntax.Sort;
import mdt.app.lsp.document.Lines;
import mdt.core.compose.Reserve;
import mdt.core.mdtf.index.FileIndex;
import mdt.core.mdtf.index.Occurrence;
import mdt.core.mdtf.index.OutlineEntry;
import mdt.core.notation.Spelling;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * What may be typed at one place of a feature file. The client picks those that fit what is typed.
 */
final class Completions {
  private static final int LONGEST_LEAD = 500;
  private static final Pattern WORD = Pattern.compile("[@\\\\]?[\\p{L}\\p{N}_']*$");

  private final FileIndex survey;
  private final Lines lines;
  private final int cursor;

  /** The line up to the cursor. */
  private final String lead;

  /** What the line is part of, if it is indented or in a rule. */
  private final String kind;

  private final List<CompletionItem> items = new ArrayList<>();
  private final Set<String> spelled = new HashSet<>();

  Completions(FileIndex survey, Lines lines, int cursor) {
    this.survey = survey;
    this.lines = lines;
    this.cursor = cursor;
    this.lead =
        survey
            .text()
            .substring(
                cursor - Math.min(LONGEST_LEAD, lines.position(cursor).getCharacter()), cursor);
    this.kind =
        survey
            .entryBefore(cursor)
            .filter(
                entry ->
                    cursor <= entry.end()
                        || lead.startsWith(" ")
                        || lead.startsWith("\t")
                        || lines.position(entry.end()).getLine()
                            == lines.position(cursor).getLine())
            .map(OutlineEntry::kind)
            .orElse(OutlineEntry.RULE);
  }

  List<CompletionItem> all(Reserve features) {
    if (survey
        .occurrenceAt(cursor - 1)
        .filter(mark -> mark.kind() == Occurrence.Kind.COMMENT && cursor <= mark.end())
        .isPresent()) {
      return List.of();
    }
    Matcher typed = WORD.matcher(lead);
    String word = typed.find() ? typed.group() : "";
    if (word.startsWith("@")) {
      offer(FileIndex.annotations(kind), word, CompletionItemKind.Keyword, "annotation");
      offer(
          declared(part -> part.entities().stream().map(one -> "@" + one.entity())),
          word,
          CompletionItemKind.Property,
          "entity");
    } else if (word.startsWith("\\")) {
      symbols()
          .forEach(
              symbol ->
                  Spellings.inLatex(symbol).forEach(name -> spelling(symbol, name, word.length())));
    } else if (!names(features)) {
      notation(word);
    }
    return items;
  }

  /** Offers names, if only a name can follow. */
  private boolean names(Reserve features) {
    String name =
        lead.substring(
            CharMatcher.is('"').countIn(lead) % 2 == 1
                ? lead.lastIndexOf('"')
                : CharMatcher.anyOf(" \t,\"").lastIndexIn(lead) + 1);
    String before = lead.substring(0, lead.length() - name.length());
    boolean script = FileIndex.innerWords(kind).contains("using");
    if (before.matches("\\s*needs\\s.*|.*@with\\s[^@]*")) {
      offer(
          features.offered().stream().filter(one -> !one.equals(survey.name())).toList(),
          name,
          CompletionItemKind.Module,
          "feature");
    } else if (before.matches("\\s*uses\\s.*")) {
      offer(
          survey.basis().orElse(Basis.USUAL).optional().stream().map(Fragment::name).toList(),
          name,
          CompletionItemKind.Module,
          "fragment");
    } else if (before.matches("\\s*foundation\\s+")) {
      offer(
          Basis.ALL.stream().map(Basis::name).toList(),
          name,
          CompletionItemKind.Module,
          "foundation");
    } else if (before.matches("\\s*(proof|extend|waive)\\s+|.*@serves\\s[^@]*")
        || (script && before.matches(".*\\b(use\\s+|using\\s[^;]*)"))) {
      offer(
          declared(part -> part.statements().stream().map(one -> quoted(one.theorem().name()))),
          name,
          CompletionItemKind.Method,
          "theorem or lemma");
    } else if ((script && before.matches(".*\\bapply\\s+"))
        || (kind.equals("proof") && before.matches("\\s+"))) {
      offer(
          declared(part -> part.rules().stream().map(rule -> quoted(rule.name()))),
          name,
          CompletionItemKind.Function,
          "rule");
      offer(
          before.isBlank() ? List.of("otherwise") : List.of(),
          name,
          CompletionItemKind.Keyword,
          kind);
    } else if (before.matches(".*@(like|as|grows)\\s+")) {
      offer(
          declared(part -> part.judgments().keySet().stream().map(one -> quoted(one.name()))),
          name,
          CompletionItemKind.Interface,
          "judgment");
    } else if (before.matches(
        "\\s*letters\\s+|.*@map\\s[^@]*|\\s*(threaded|emitted|inherited)\\s[^@]*:\\s*")) {
      offer(
          survey.metavariables().values().stream().map(Sort::name).distinct().toList(),
          name,
          CompletionItemKind.Class,
          "sort");
    }
    return !items.isEmpty();
  }

  private void notation(String word) {
    for (String symbol : symbols()) {
      for (String ascii : Spellings.inAscii(symbol, survey.parts())) {
        int begun = Spelling.startsWord(ascii.charAt(0)) ? word.length() : begun(ascii);
        if (word.isEmpty() || Spelling.startsWord(ascii.charAt(0))) {
          spelling(symbol, ascii, begun);
        }
      }
    }
    if (lead.equals(word)) {
      offer(FileIndex.keywords(), word, CompletionItemKind.Keyword, "declaration");
    }
    offer(FileIndex.innerWords(kind), word, CompletionItemKind.Keyword, kind);
    survey
        .metavariables()
        .forEach(
            (letter, sort) ->
                offer(List.of(letter), word, CompletionItemKind.Variable, sort.name()));
    offer(
        survey.tokens().stream()
            .filter(token -> Occurrence.Kind.ofToken(token) == Occurrence.Kind.WORD)
            .toList(),
        word,
        CompletionItemKind.Constructor,
        "notation");
  }

  /** Returns how much of a spelling is typed. */
  private int begun(String spelling) {
    int length = spelling.length();
    while (!lead.endsWith(spelling.substring(0, length))) {
      length--;
    }
    return length;
  }

  /** Returns what is in scope that a keyboard lacks, and first what the file already uses. */
  private List<String> symbols() {
    return Streams.concat(
            survey.tokens().stream(),
            survey.metavariables().keySet().stream(),
            Spellings.OF_THE_FORMAT.stream(),
            survey.parts().stream().flatMap(part -> part.aliases().keySet().stream()))
        .filter(symbol -> !CharMatcher.ascii().matchesAllOf(symbol))
        .distinct()
        .sorted(Comparator.comparing(symbol -> !survey.text().contains(symbol)))
        .toList();
  }

  private List<String> declared(Function<Part, Stream<String>> names) {
    return survey.parts().stream().flatMap(names).distinct().toList();
  }

  private static String quoted(String name) {
    return CharMatcher.anyOf(" ,@").matchesAnyOf(name)
        ? '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"'
        : name;
  }

  private void offer(List<String> words, String typed, CompletionItemKind what, String detail) {
    words.forEach(word -> items.add(item(word, typed.length(), what, detail)));
  }

  /** Some clients take it that a label starts with what was typed. */
  private void spelling(String symbol, String ascii, int typed) {
    if (spelled.add(ascii)) {
      CompletionItem item = item(symbol, typed, CompletionItemKind.Operator, symbol);
      item.setLabel(ascii);
      item.setFilterText(ascii);
      items.add(item);
    }
  }

  private CompletionItem item(String text, int typed, CompletionItemKind what, String detail) {
    CompletionItem item = new CompletionItem(text);
    item.setKind(what);
    item.setDetail(detail);
    item.setTextEdit(Either.forLeft(new TextEdit(lines.range(cursor - typed, cursor), text)));
    return item;
  }
}

package mdt.core.mdtf.index;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import mdt.core.mdtf.outline.Annotations;
import mdt.core.mdtf.outline.Declaration;
import mdt.core.mdtf.outline.EntryKind;
import mdt.core.mdtf.outline.EntryKind.Unmarked;
import mdt.core.mdtf.outline.FileOutline;
import mdt.core.mdtf.outline.Keyword;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.mdtf.source.SourceText;

/**
 * A declaration, production or rule, as an editor's outline shows it. Positions are indexes into
 * the file's text.
 *
 * @param title one line to show for the entry, which is never blank
 */
public record OutlineEntry(
    EntryKind kind,
    String title,
    int start,
    int end,
    int nameStart,
    int nameEnd,
    List<OutlineEntry> parts) {

  private static final int LONGEST_TITLE = 100;

  /** Returns the productions of a {@code syntax} declaration, and otherwise the entry itself. */
  public List<OutlineEntry> leaves() {
    return parts.isEmpty() ? List.of(this) : parts;
  }

  /** Returns the entries of a file, in order. */
  static List<OutlineEntry> all(FileOutline outline) {
    return Stream.concat(
            outline.declarations().stream().map(OutlineEntry::of),
            outline.rules().stream()
                .map(rule -> of(Unmarked.RULE, rule.whole(), rule.bareName(), List.of())))
        .sorted(Comparator.comparingInt(OutlineEntry::start))
        .toList();
  }

  private static OutlineEntry of(Declaration declaration) {
    Keyword keyword = declaration.keyword();
    FileSpan head = declaration.head();
    FileSpan word = declaration.start().part(0, keyword.word().length());
    FileSpan name =
        switch (keyword) {
          case SYNTAX -> word;
          case SORT, LETTERS, WAIVE -> head.firstWord();
          case THREADED, EMITTED, INHERITED -> head.upTo(rest -> rest.startsWith(":"));
          case INVARIANT -> head;
          default -> Annotations.before(head);
        };
    return of(
        keyword,
        declaration.start().through(Iterables.getLast(declaration.lines(), declaration.start())),
        name.isEmpty() ? word : name,
        keyword == Keyword.SYNTAX
            ? declaration.productionLines().stream()
                .map(line -> of(Unmarked.PRODUCTION, line, Annotations.before(line), List.of()))
                .toList()
            : List.of());
  }

  private static OutlineEntry of(
      EntryKind kind, FileSpan whole, FileSpan name, List<OutlineEntry> parts) {
    String title =
        CharMatcher.whitespace()
            .or(CharMatcher.is(SourceText.NOTHING))
            .trimAndCollapseFrom(name.text(), ' ');
    if (title.matches("\"[^\"]*\"")) {
      title = title.substring(1, title.length() - 1);
    }
    return new OutlineEntry(
        kind,
        title.isBlank() ? kind.word() : Ascii.truncate(title, LONGEST_TITLE, "…"),
        whole.start(),
        whole.end(),
        name.start(),
        name.end(),
        parts);
  }
}

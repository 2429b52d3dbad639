package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.LineIndex;
import mdt.core.mdtf.index.FileIndex;
import mdt.core.mdtf.index.OutlineEntry;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The outline of a feature file. It needs only the file's layout, and no composition. */
public final class DocumentSymbols {
  private static final Set<String> LEFT_OUT =
      Set.of("foundation", "uses", "needs", "letters", "alias");

  private DocumentSymbols() {}

  public static List<Either<SymbolInformation, DocumentSymbol>> of(
      Document document, boolean nested) {
    if (!document.isFeature()) {
      return List.of();
    }
    FileIndex file = FileIndex.of(document.asFeature().text());
    LineIndex lines = new LineIndex(file.text());
    List<Either<SymbolInformation, DocumentSymbol>> symbols = new ArrayList<>();
    for (OutlineEntry entry : file.entries()) {
      if (LEFT_OUT.contains(entry.kind())) {
        continue;
      }
      if (nested) {
        symbols.add(Either.forRight(symbol(entry, lines)));
      } else {
        (entry.parts().isEmpty() ? List.of(entry) : entry.parts())
            .forEach(one -> symbols.add(Either.forLeft(flat(one, document, lines))));
      }
    }
    return symbols;
  }

  @SuppressWarnings("deprecation") // It is all that some clients take.
  private static SymbolInformation flat(OutlineEntry entry, Document document, LineIndex lines) {
    return new SymbolInformation(
        entry.title(),
        kind(entry),
        new Location(document.uri(), lines.range(entry.start(), entry.end())));
  }

  private static DocumentSymbol symbol(OutlineEntry entry, LineIndex lines) {
    return new DocumentSymbol(
        entry.title(),
        kind(entry),
        lines.range(entry.start(), entry.end()),
        lines.range(entry.nameStart(), entry.nameEnd()),
        entry.kind(),
        entry.parts().stream().map(part -> symbol(part, lines)).toList());
  }

  private static SymbolKind kind(OutlineEntry entry) {
    return switch (entry.kind()) {
      case "feature" -> SymbolKind.Module;
      case "sort" -> SymbolKind.Class;
      case "syntax" -> SymbolKind.Namespace;
      case OutlineEntry.PRODUCTION -> SymbolKind.Constructor;
      case "judgment", "primitive" -> SymbolKind.Interface;
      case OutlineEntry.RULE -> SymbolKind.Function;
      case "theorem", "lemma", "conjecture", "extend", "proof" -> SymbolKind.Method;
      case "example" -> SymbolKind.Constant;
      default -> SymbolKind.Property;
    };
  }
}

package mdt.app.lsp.analysis;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import mdt.api.define.Part;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.app.lsp.analysis.HoverText.Block;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.InstalledFeatures;
import mdt.app.lsp.document.LineIndex;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.mdtf.index.Occurrence;
import mdt.core.parse.Parsed;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.core.text.Span;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** The analysis of a program. */
final class ProgramAnalysis implements Analysis {
  private static final Duration TIME_TO_TYPE = Duration.ofSeconds(30);

  /** What the programs of one language share. */
  record Shared(
      CompositionAttempt composition,
      Language language,
      Interpreter interpreter,
      DeclarationFinder declarations) {
    /**
     * Throws the composition's failure if it has one, or a refusal if the language has no programs.
     */
    static Shared of(CompositionAttempt composition) {
      Language language =
          Refusal.unlessItHasPrograms(
              composition.language().orElseThrow(() -> composition.failure().orElseThrow()));
      return new Shared(
          composition,
          language,
          Interpreter.of(language),
          new DeclarationFinder(composition, language.written()));
    }
  }

  private final Shared shared;
  private final Language language;
  private final Source source;
  private final LineIndex lines;
  private final Supplier<Optional<Parsed>> parsed = Suppliers.memoize(this::parse);
  private volatile List<Diagnostic> diagnostics = List.of();

  ProgramAnalysis(Document document, Shared shared) {
    this.shared = shared;
    this.language = shared.language();
    this.source = document.asProgram();
    this.lines = new LineIndex(source.text());
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public boolean isSettled() {
    return false;
  }

  @Override
  public void verify() {
    InstalledFeatures installed = shared.composition().resolver.installed;
    try {
      Outcome outcome =
          DeepStack.within(
              TIME_TO_TYPE,
              () -> installed.explain(shared.interpreter().type(source), language, source));
      diagnostics =
          outcome.problem().stream()
              .map(problem -> Analysis.error(range(problem.span()), problem.message()))
              .toList();
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      diagnostics = Analysis.failed(installed.describe(thrown)).diagnostics();
    }
  }

  private Range range(Span span) {
    return span.start() == span.end()
        ? lines.wordAt(span.start())
        : lines.range(span.start(), span.end());
  }

  @Override
  public boolean dependsOn(Path file) {
    return shared.composition().dependsOn(file);
  }

  private Optional<Parsed> parse() {
    try {
      return Optional.of(
          Parser.of(language).parse(language.programs().get(0).program().sort(), source));
    } catch (SyntaxError reportedAlready) {
      return Optional.empty();
    }
  }

  @Override
  public Optional<HoverText> hover(Position position) {
    int index = lines.index(position);
    return parsed
        .get()
        .flatMap(
            program ->
                DeepStack.within(TIME_TO_TYPE, () -> shared.interpreter().typeAt(program, index)))
        .map(part -> hover(part.span(), part.type()));
  }

  private HoverText hover(Span span, Term<?> type) {
    String start =
        source.text().substring(span.start(), Math.min(span.end(), span.start() + 1_000));
    String term = Ascii.truncate(CharMatcher.whitespace().collapseFrom(start, ' '), 60, "…");
    Block typing = new Block("mdt", term + " : " + Printer.of(language).brief(type));
    return new HoverText(lines.range(span.start(), span.end()), List.of(typing));
  }

  @Override
  public List<Location> definitions(Position position) {
    List<Node<?>> around =
        parsed.get().map(program -> program.partsAt(lines.index(position))).orElse(List.of());
    return around.isEmpty()
        ? List.of()
        : shared.declarations().locations(List.of(Iterables.getLast(around).constructor()));
  }

  @Override
  public List<CompletionItem> completions(Position position) {
    Map<String, CompletionItem> items = new TreeMap<>();
    for (Part part : language.written()) {
      for (String token : part.tokens()) {
        if (Occurrence.Kind.ofToken(token) == Occurrence.Kind.WORD) {
          CompletionItem item = new CompletionItem(token);
          item.setKind(CompletionItemKind.Keyword);
          item.setDetail(language.describe(part));
          items.putIfAbsent(token, item);
        }
      }
    }
    return List.copyOf(items.values());
  }

  @Override
  public List<Integer> semanticTokens() {
    return Highlighting.encode(new ProgramTokens(language, source.text()).all(), lines);
  }
}

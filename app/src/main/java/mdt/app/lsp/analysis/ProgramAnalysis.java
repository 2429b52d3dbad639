package mdt.app.lsp.analysis;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.Installation;
import mdt.app.lsp.document.Lines;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.mdtf.index.Occurrence;
import mdt.core.notation.LexedText;
import mdt.core.notation.Lexeme;
import mdt.core.notation.ParseFailure;
import mdt.core.parse.Parsed;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.text.Source;
import mdt.core.text.Span;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;

/** That of a program. */
final class ProgramAnalysis implements Analysis {
  private static final Duration TIME_TO_TYPE = Duration.ofSeconds(30);

  /** What the programs of one language share. */
  record Setting(
      Composition composition,
      Language language,
      Interpreter interpreter,
      Declarations declarations) {
    /** Throws why there is no language with programs, if there is none. */
    static Setting of(Composition composition) {
      Language language =
          Refusal.unlessItHasPrograms(
              composition.language().orElseThrow(() -> composition.failure().orElseThrow()));
      return new Setting(
          composition,
          language,
          Interpreter.of(language),
          new Declarations(composition, language.written()));
    }
  }

  private final Setting setting;
  private final Language language;
  private final Source source;
  private final Lines lines;
  private final Supplier<Optional<Parsed>> parsed = Suppliers.memoize(this::parse);
  private volatile List<Diagnostic> diagnostics = List.of();

  ProgramAnalysis(Document document, Setting setting) {
    this.setting = setting;
    this.language = setting.language();
    this.source = document.asProgram();
    this.lines = new Lines(source.text());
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
    Installation installation = setting.composition().installation;
    try {
      diagnostics =
          DeepStack.within(
                  TIME_TO_TYPE,
                  () -> installation.explain(setting.interpreter().type(source), language, source))
              .problem()
              .map(
                  problem -> {
                    Span span = problem.span();
                    return Analysis.error(
                        span.start() == span.end()
                            ? lines.wordAt(span.start())
                            : lines.range(span.start(), span.end()),
                        problem.message());
                  })
              .stream()
              .toList();
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      diagnostics = Analysis.failed(Composition.word(thrown, installation)).diagnostics();
    }
  }

  @Override
  public boolean dependsOn(Path file) {
    return setting.composition().dependsOn(file);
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
  public Optional<Note> hover(Position position) {
    return parsed
        .get()
        .flatMap(
            program ->
                DeepStack.within(
                    TIME_TO_TYPE,
                    () -> setting.interpreter().typeAt(program, lines.index(position))))
        .map(
            part ->
                new Note(
                    lines.range(part.span().start(), part.span().end()),
                    List.of(
                        new Note.Block(
                            "mdt",
                            shortened(part.span())
                                + " : "
                                + Printer.of(language).brief(part.type())))));
  }

  private String shortened(Span span) {
    return Ascii.truncate(
        CharMatcher.whitespace()
            .collapseFrom(
                source.text().substring(span.start(), Math.min(span.end(), span.start() + 1_000)),
                ' '),
        60,
        "…");
  }

  @Override
  public List<Location> definitions(Position position) {
    return setting
        .declarations()
        .locations(
            parsed
                .get()
                .map(program -> Lists.reverse(program.partsAt(lines.index(position))))
                .orElse(List.of())
                .stream()
                .limit(1)
                .<Object>map(Node::constructor)
                .toList());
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
    Set<String> tokens =
        language.parts().stream()
            .flatMap(part -> part.tokens().stream())
            .collect(Collectors.toSet());
    List<Occurrence> marks = new ArrayList<>();
    String text = source.text();
    int end = text.length();
    List<Lexeme> lexemes;
    try {
      lexemes = new LexedText(language.grammar(), text).lexemes();
    } catch (ParseFailure unclosed) {
      // A bad escape lies within its string, so the whole line is left out.
      end =
          text.startsWith("/*", unclosed.start())
              ? unclosed.start()
              : text.lastIndexOf('\n', unclosed.start()) + 1;
      lexemes = lexemesBefore(end);
    }
    int last = 0;
    for (Lexeme lexeme : lexemes.subList(0, Math.max(0, lexemes.size() - 1))) {
      addComment(last, lexeme.start(), marks);
      kind(lexeme, tokens)
          .ifPresent(
              kind -> marks.add(new Occurrence(lexeme.start(), lexeme.end(), kind, List::of)));
      last = lexeme.end();
    }
    addComment(last, end, marks);
    return Highlighting.encode(marks, lines);
  }

  private List<Lexeme> lexemesBefore(int end) {
    try {
      return new LexedText(language.grammar(), source.text().substring(0, end)).lexemes();
    } catch (ParseFailure withinAComment) {
      return lexemesBefore(withinAComment.start());
    }
  }

  private static Optional<Occurrence.Kind> kind(Lexeme lexeme, Set<String> tokens) {
    if (tokens.contains(lexeme.text())) {
      return Optional.of(
          Occurrence.Kind.ofToken(lexeme.text()) == Occurrence.Kind.WORD
              ? Occurrence.Kind.KEYWORD
              : Occurrence.Kind.SYMBOL);
    }
    return Optional.ofNullable(lexeme.literal())
        .map(Term::sort)
        .map(
            sort ->
                sort.equals(Sort.INTEGER)
                    ? Occurrence.Kind.NUMBER
                    : sort.equals(Sort.TEXT)
                        ? Occurrence.Kind.STRING
                        : sort.equals(Sort.LABEL)
                            ? Occurrence.Kind.SORT
                            : Occurrence.Kind.METAVARIABLE);
  }

  /** Between two lexemes there are only blanks and comments. */
  private void addComment(int from, int to, List<Occurrence> marks) {
    String gap = source.text().substring(from, to);
    if (gap.contains("/")) {
      marks.add(
          new Occurrence(
              from + gap.indexOf('/'),
              from + gap.stripTrailing().length(),
              Occurrence.Kind.COMMENT,
              List::of));
    }
  }
}

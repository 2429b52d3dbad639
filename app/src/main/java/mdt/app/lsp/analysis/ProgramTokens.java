package mdt.app.lsp.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.mdtf.index.Occurrence;
import mdt.core.mdtf.index.Occurrence.Kind;
import mdt.core.notation.LexedText;
import mdt.core.notation.Lexeme;
import mdt.core.notation.ParseFailure;

/** Classifies the lexemes and comments of a program for highlighting, even if it does not parse. */
record ProgramTokens(Language language, String text) {

  private static final Map<Sort<?>, Kind> OF_LITERALS =
      Map.of(Sort.INTEGER, Kind.NUMBER, Sort.TEXT, Kind.STRING, Sort.LABEL, Kind.SORT);

  List<Occurrence> all() {
    Set<String> tokens =
        language.parts().stream()
            .flatMap(part -> part.tokens().stream())
            .collect(Collectors.toSet());
    List<Occurrence> occurrences = new ArrayList<>();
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
      addComment(last, lexeme.start(), occurrences);
      kind(lexeme, tokens)
          .ifPresent(
              kind ->
                  occurrences.add(new Occurrence(lexeme.start(), lexeme.end(), kind, List::of)));
      last = lexeme.end();
    }
    addComment(last, end, occurrences);
    return occurrences;
  }

  private List<Lexeme> lexemesBefore(int end) {
    try {
      return new LexedText(language.grammar(), text.substring(0, end)).lexemes();
    } catch (ParseFailure withinAComment) {
      return lexemesBefore(withinAComment.start());
    }
  }

  private static Optional<Kind> kind(Lexeme lexeme, Set<String> tokens) {
    if (tokens.contains(lexeme.text())) {
      return Optional.of(Kind.ofToken(lexeme.text()) == Kind.WORD ? Kind.KEYWORD : Kind.SYMBOL);
    }
    return Optional.ofNullable(lexeme.literal())
        .map(literal -> OF_LITERALS.getOrDefault(literal.sort(), Kind.METAVARIABLE));
  }

  /** Between two lexemes there are only blanks and comments. */
  private void addComment(int from, int to, List<Occurrence> occurrences) {
    String gap = text.substring(from, to);
    if (gap.contains("/")) {
      int end = from + gap.stripTrailing().length();
      occurrences.add(new Occurrence(from + gap.indexOf('/'), end, Kind.COMMENT, List::of));
    }
  }
}

package mdt.core.mdtf.read;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.core.notation.Lexeme;
import mdt.core.notation.Phrase;
import mdt.core.notation.Sentence;
import mdt.core.notation.Spelling;
import mdt.core.term.scope.Scopes;

/** Says why a text is no atom, and what would mend it. */
final class Complaint {
  private static final int MOST_WORDS = 10;

  private final FeatureReader reader;
  private final Scope scope;
  private final FileSpan text;

  Complaint(FeatureReader reader, FileSpan text) {
    this.reader = reader;
    this.scope = reader.scope();
    this.text = text;
  }

  FileError against(List<Phrase> phrases, String sought) {
    Sentence sentence = scope.sentence(text);
    if (sentence.lexemes().stream().anyMatch(lexeme -> reader.isExcused(lexeme.text()))) {
      return FileError.consequence(text);
    }
    Optional<String> remedy = reader.imports.remedy(text, reader);
    List<Lexeme> undeclared = sentence.lexemes().stream().filter(this::isUndeclared).toList();
    if (remedy.isPresent() && !undeclared.isEmpty()) {
      return text.from(undeclared.get(0).start())
          .mistake("'" + undeclared.get(0).text() + "' is not in scope; " + remedy.get());
    }
    if (!undeclared.isEmpty()) {
      // Each is a mistake of its own, though one is enough to give the premise up.
      Set<String> seen = new HashSet<>();
      return undeclared.stream()
          .filter(word -> seen.add(word.text()))
          .limit(MOST_WORDS)
          .map(
              word ->
                  text.from(word.start())
                      .mistake(reader.letters.undeclared(word.text(), scope.book.keywords())))
          .reduce(FileError::and)
          .orElseThrow();
    }
    FileError mistake = text.mistake(text.reading(() -> sentence.complaint(phrases, sought)));
    if (mistake.cause().startsWith("expected '|'")) {
      return mistake.with("if that bar was to part two productions, give each a line of its own");
    }
    return remedy.or(() -> hint(mistake.where())).map(mistake::with).orElse(mistake);
  }

  private boolean isUndeclared(Lexeme lexeme) {
    return lexeme.literal() == null
        && !lexeme.text().isEmpty()
        && Spelling.startsWord(lexeme.text().codePointAt(0))
        && !scope.book.knows(lexeme.text())
        && !lexeme.is("true")
        && !lexeme.is("false");
  }

  private Optional<String> hint(FileSpan fault) {
    if (fault.startsWith("?")) {
      return Optional.of(
          "if saving the file lost a symbol, save it as UTF-8, or write Gamma, rho, |- and -->");
    }
    if (fault.startsWith("[")
        && (fault.text().contains("/") || fault.text().contains(":="))
        && !new Scopes(scope.parts).isEmpty()) {
      return Optional.of("a substitution is written [x ↦ v]e");
    }
    FileSpan before = text.before(fault);
    return !fault.isEmpty()
            && !before.isEmpty()
            && !text.text().contains("\n")
            && isJudgment(before)
            && isJudgment(fault)
        ? Optional.of("two premises need two spaces between them")
        : Optional.empty();
  }

  private boolean isJudgment(FileSpan part) {
    return !part.reading(() -> scope.judgments(scope.sentence(part), phrase -> true)).isEmpty();
  }
}

package mdt.core.mdtf.read;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.notation.Lexeme;
import mdt.core.notation.ParseFailure;
import mdt.core.notation.RuleLexer;
import mdt.core.notation.Sentence;
import org.jspecify.annotations.Nullable;

/** Marks the words of a file. What is known best goes first, and keeps its place. */
final class Marker {
  private static final RuleLexer BARE = new RuleLexer(Set.of(), Set.of(), Map.of(), word -> null);

  private final NavigableMap<Integer, Occurrence> marks = new TreeMap<>();
  private final FileIndex survey;
  private final FileOutline outline;
  private final @Nullable FeatureReader reader;
  private final Meanings meanings;

  private Marker(FileIndex survey, FileOutline outline, @Nullable FeatureReader reader) {
    this.survey = survey;
    this.outline = outline;
    this.reader = reader;
    this.meanings = new Meanings(survey);
  }

  /** Marks what the layout shows and, with a reader, what it found. */
  static NavigableMap<Integer, Occurrence> of(
      FileIndex survey, FileOutline outline, @Nullable FeatureReader reader) {
    Marker marker = new Marker(survey, outline, reader);
    marker.comments();
    outline.declarations.forEach(marker::frame);
    outline.rules.forEach(marker::frame);
    if (reader != null) {
      reader.sightings.names.forEach(marker::name);
      Lists.reverse(List.copyOf(reader.sightings.atoms.entrySet()))
          .forEach(read -> marker.atom(read.getKey(), read.getValue()));
    }
    outline.declarations.forEach(
        one -> lines(one).forEach(line -> marker.rest(line, one.keyword())));
    outline.rules.forEach(
        rule ->
            Iterables.concat(rule.above(), List.of(rule.conclusion()))
                .forEach(line -> marker.rest(line, null)));
    return marker.marks;
  }

  private static Iterable<FileSpan> lines(Declaration declaration) {
    return Iterables.concat(List.of(declaration.head()), declaration.lines());
  }

  private void comments() {
    FileSpan all = outline.sheet.whole();
    for (int at = all.text().indexOf(SourceText.NOTHING);
        at >= 0;
        at = outline.sheet.text.indexOf(SourceText.NOTHING, at)) {
      int start = at;
      while (at < all.length() && all.charAt(at) == SourceText.NOTHING) {
        at++;
      }
      // An invisible character is blanked too.
      if (survey
          .text()
          .substring(start, at)
          .chars()
          .anyMatch(
              character -> character > ' ' && Character.getType(character) != Character.FORMAT)) {
        claim(all.part(start, at), Occurrence.Kind.COMMENT);
      }
    }
  }

  private void frame(Inference rule) {
    Supplier<List<Object>> own = () -> meanings.declaredIn(rule.name());
    claim(rule.bar(), Occurrence.Kind.SYMBOL, own);
    claim(rule.bareName(), Occurrence.Kind.RULE, own);
    rule.above().forEach(line -> annotations(line, null));
    annotations(rule.conclusion(), null);
  }

  private void frame(Declaration declaration) {
    Keyword keyword = declaration.keyword();
    FileSpan head = declaration.head();
    claim(declaration.start().part(0, keyword.word.length()), Occurrence.Kind.KEYWORD);
    switch (keyword) {
      case FEATURE ->
          claim(
              head,
              Occurrence.Kind.FEATURE,
              () -> survey.part().stream().<Object>map(part -> part).toList());
      case FOUNDATION ->
          claim(
              head,
              Occurrence.Kind.FEATURE,
              () -> survey.parts().stream().limit(1).<Object>map(part -> part).toList());
      case NEEDS, USES -> declaration.body().words().forEach(this::feature);
      case SORT, LETTERS ->
          claim(
              head.firstWord(),
              Occurrence.Kind.SORT,
              () -> List.of(MetavariableTable.sort(head.firstWord().text())));
      case THREADED, EMITTED, INHERITED -> {
        FileSpan name = head.part(0, head.find(rest -> rest.startsWith(":"))).strip();
        claim(name, Occurrence.Kind.ENTITY, () -> meanings.entity(name.text()));
      }
      case THEOREM, LEMMA, CONJECTURE ->
          claim(
              OutlineEntry.unannotated(head),
              Occurrence.Kind.THEOREM,
              () -> meanings.declaredIn(head));
      case SYNTAX -> lines(declaration).forEach(this::sign);
      default -> {}
    }
    lines(declaration).forEach(line -> annotations(line, keyword));
    for (FileSpan line : declaration.lines()) {
      keyword.innerWords().stream()
          .filter(line::startsWithWord)
          .forEach(word -> claim(line.part(0, word.length()), Occurrence.Kind.KEYWORD));
    }
  }

  private void sign(FileSpan production) {
    FileSpan sign =
        production.startsWith("|")
            ? production
            : production.from(production.find(rest -> rest.startsWith("::=")));
    claim(
        sign.part(0, Math.min(sign.length(), sign.startsWith("|") ? 1 : "::=".length())),
        Occurrence.Kind.KEYWORD);
  }

  private void feature(FileSpan word) {
    claim(word, Occurrence.Kind.FEATURE, () -> meanings.feature(word.text()));
  }

  private void annotations(FileSpan line, @Nullable Keyword keyword) {
    for (FileSpan rest = line.from(line.find(Annotations::starts)); !rest.isEmpty(); ) {
      FileSpan one = rest.part(0, 1 + rest.from(1).find(Annotations::starts));
      FileSpan word = one.part(0, Annotations.word(one).length());
      FileSpan argument = one.after(word);
      if (keyword != null && keyword.annotations().contains(word.text())) {
        claim(word, Occurrence.Kind.ANNOTATION, () -> meanings.declaredIn(one));
      } else if (!meanings.entity(word.from(1).text()).isEmpty()) {
        claim(word, Occurrence.Kind.ENTITY, () -> meanings.entity(word.from(1).text()));
      } else if (keyword != Keyword.EXAMPLE) {
        claim(word, Occurrence.Kind.ANNOTATION);
      }
      switch (word.text()) {
        case "@with" -> argument.words().forEach(this::feature);
        case "@name" -> argument.words().forEach(name -> claim(name, Occurrence.Kind.STRING));
        case "@like", "@as", "@grows" ->
            claim(
                argument.firstWord(),
                Occurrence.Kind.WORD,
                () -> meanings.judgment(argument.firstWord().text().replace("\"", "")));
        default -> {}
      }
      rest = rest.from(one.length());
    }
  }

  private void name(FileSpan name, Object declaration) {
    claim(
        name,
        declaration instanceof Sort
            ? Occurrence.Kind.SORT
            : declaration instanceof Rule ? Occurrence.Kind.RULE : Occurrence.Kind.THEOREM,
        () -> List.of(declaration));
  }

  private void atom(FileSpan text, Sentence.Match match) {
    for (Lexeme lexeme : lexemes(text)) {
      lexeme(text, lexeme, () -> Meanings.in(match, lexeme));
    }
  }

  /** Marks what no reading accounts for, by its spelling alone. */
  private void rest(FileSpan line, @Nullable Keyword keyword) {
    List<String> own = keyword == null ? List.of(Conditions.WHERE) : keyword.innerWords();
    boolean declares =
        keyword == Keyword.SYNTAX || keyword == Keyword.JUDGMENT || keyword == Keyword.PRIMITIVE;
    boolean program = keyword == Keyword.EXAMPLE;
    for (Lexeme lexeme : lexemes(line)) {
      FileSpan place = line.part(lexeme.start(), lexeme.end());
      if (own.contains(lexeme.text())) {
        claim(place, Occurrence.Kind.KEYWORD);
      } else if (!(program && lexeme.literal() instanceof Var)) {
        // Outside an example, a symbol that was not read as notation is likelier a condition's.
        lexeme(
            line,
            lexeme,
            () ->
                declares
                    ? meanings.declaredBefore(line, place)
                    : program || Occurrence.Kind.ofToken(lexeme.text()) == Occurrence.Kind.WORD
                        ? meanings.withToken(lexeme.text())
                        : List.of());
      }
    }
  }

  private void lexeme(FileSpan text, Lexeme lexeme, Supplier<List<Object>> asToken) {
    FileSpan place = text.part(lexeme.start(), lexeme.end());
    Term<?> literal = lexeme.literal();
    if (literal instanceof Var<?> letter) {
      claim(place, Occurrence.Kind.LETTER, () -> List.of(letter));
    } else if (!place.isEmpty() && reader != null && reader.scope().book.knows(lexeme.text())) {
      claim(place, Occurrence.Kind.ofToken(lexeme.text()), asToken);
    } else if (literal != null) {
      claim(
          place,
          literal.sort().equals(Sort.INTEGER) ? Occurrence.Kind.NUMBER : Occurrence.Kind.STRING);
    }
  }

  private List<Lexeme> lexemes(FileSpan text) {
    try {
      return reader == null
          ? BARE.all(text.text())
          : reader.scope().book.sentence(text.text()).lexemes();
    } catch (ParseFailure unclosed) {
      return unclosed.start() < text.length() ? lexemes(text.part(0, unclosed.start())) : List.of();
    }
  }

  private void claim(FileSpan place, Occurrence.Kind kind) {
    claim(place, kind, List::of);
  }

  private void claim(FileSpan place, Occurrence.Kind kind, Supplier<List<Object>> meaning) {
    Map.Entry<Integer, Occurrence> before = marks.lowerEntry(place.end());
    if (!place.isEmpty() && (before == null || before.getValue().end() <= place.start())) {
      marks.put(place.start(), new Occurrence(place.start(), place.end(), kind, meaning));
    }
  }
}

package mdt.core.internal.file;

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
import mdt.core.internal.grammar.Lexeme;
import mdt.core.internal.grammar.RuleLexer;
import mdt.core.internal.grammar.Sentence;
import mdt.core.internal.grammar.Unreadable;
import org.jspecify.annotations.Nullable;

/** Marks the words of a file. What is known best goes first, and keeps its place. */
final class Marker {
  private static final RuleLexer BARE = new RuleLexer(Set.of(), Set.of(), Map.of(), word -> null);

  private final NavigableMap<Integer, Mark> marks = new TreeMap<>();
  private final Survey survey;
  private final Outline outline;
  private final @Nullable Reader reader;
  private final Meanings meanings;

  private Marker(Survey survey, Outline outline, @Nullable Reader reader) {
    this.survey = survey;
    this.outline = outline;
    this.reader = reader;
    this.meanings = new Meanings(survey);
  }

  /** Marks what the layout shows and, with a reader, what it found. */
  static NavigableMap<Integer, Mark> of(Survey survey, Outline outline, @Nullable Reader reader) {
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

  private static Iterable<Stretch> lines(Declaration declaration) {
    return Iterables.concat(List.of(declaration.head()), declaration.lines());
  }

  private void comments() {
    Stretch all = outline.sheet.whole();
    for (int at = all.text().indexOf(Sheet.NOTHING);
        at >= 0;
        at = outline.sheet.text.indexOf(Sheet.NOTHING, at)) {
      int start = at;
      while (at < all.length() && all.charAt(at) == Sheet.NOTHING) {
        at++;
      }
      // An invisible character is blanked too.
      if (survey
          .text()
          .substring(start, at)
          .chars()
          .anyMatch(
              character -> character > ' ' && Character.getType(character) != Character.FORMAT)) {
        claim(all.part(start, at), Mark.Kind.COMMENT);
      }
    }
  }

  private void frame(Inference rule) {
    Supplier<List<Object>> own = () -> meanings.declaredIn(rule.name());
    claim(rule.bar(), Mark.Kind.SYMBOL, own);
    claim(rule.bareName(), Mark.Kind.RULE, own);
    rule.above().forEach(line -> annotations(line, null));
    annotations(rule.conclusion(), null);
  }

  private void frame(Declaration declaration) {
    Keyword keyword = declaration.keyword();
    Stretch head = declaration.head();
    claim(declaration.start().part(0, keyword.word.length()), Mark.Kind.KEYWORD);
    switch (keyword) {
      case FEATURE ->
          claim(
              head,
              Mark.Kind.FEATURE,
              () -> survey.part().stream().<Object>map(part -> part).toList());
      case FOUNDATION ->
          claim(
              head,
              Mark.Kind.FEATURE,
              () -> survey.parts().stream().limit(1).<Object>map(part -> part).toList());
      case NEEDS, USES -> declaration.body().words().forEach(this::feature);
      case SORT, LETTERS ->
          claim(
              head.firstWord(),
              Mark.Kind.SORT,
              () -> List.of(Letters.sort(head.firstWord().text())));
      case THREADED, EMITTED, INHERITED -> {
        Stretch name = head.part(0, head.find(rest -> rest.startsWith(":"))).strip();
        claim(name, Mark.Kind.ENTITY, () -> meanings.entity(name.text()));
      }
      case THEOREM, LEMMA, CONJECTURE ->
          claim(Entry.unannotated(head), Mark.Kind.THEOREM, () -> meanings.declaredIn(head));
      case SYNTAX -> lines(declaration).forEach(this::sign);
      default -> {}
    }
    lines(declaration).forEach(line -> annotations(line, keyword));
    for (Stretch line : declaration.lines()) {
      keyword.innerWords().stream()
          .filter(line::startsWithWord)
          .forEach(word -> claim(line.part(0, word.length()), Mark.Kind.KEYWORD));
    }
  }

  private void sign(Stretch production) {
    Stretch sign =
        production.startsWith("|")
            ? production
            : production.from(production.find(rest -> rest.startsWith("::=")));
    claim(
        sign.part(0, Math.min(sign.length(), sign.startsWith("|") ? 1 : "::=".length())),
        Mark.Kind.KEYWORD);
  }

  private void feature(Stretch word) {
    claim(word, Mark.Kind.FEATURE, () -> meanings.feature(word.text()));
  }

  private void annotations(Stretch line, @Nullable Keyword keyword) {
    for (Stretch rest = line.from(line.find(Annotations::starts)); !rest.isEmpty(); ) {
      Stretch one = rest.part(0, 1 + rest.from(1).find(Annotations::starts));
      Stretch word = one.part(0, Annotations.word(one).length());
      Stretch argument = one.after(word);
      if (keyword != null && keyword.annotations().contains(word.text())) {
        claim(word, Mark.Kind.ANNOTATION, () -> meanings.declaredIn(one));
      } else if (!meanings.entity(word.from(1).text()).isEmpty()) {
        claim(word, Mark.Kind.ENTITY, () -> meanings.entity(word.from(1).text()));
      } else if (keyword != Keyword.EXAMPLE) {
        claim(word, Mark.Kind.ANNOTATION);
      }
      switch (word.text()) {
        case "@with" -> argument.words().forEach(this::feature);
        case "@name" -> argument.words().forEach(name -> claim(name, Mark.Kind.STRING));
        case "@like", "@as", "@grows" ->
            claim(
                argument.firstWord(),
                Mark.Kind.WORD,
                () -> meanings.judgment(argument.firstWord().text().replace("\"", "")));
        default -> {}
      }
      rest = rest.from(one.length());
    }
  }

  private void name(Stretch name, Object declaration) {
    claim(
        name,
        declaration instanceof Sort
            ? Mark.Kind.SORT
            : declaration instanceof Rule ? Mark.Kind.RULE : Mark.Kind.THEOREM,
        () -> List.of(declaration));
  }

  private void atom(Stretch text, Sentence.Match match) {
    for (Lexeme lexeme : lexemes(text)) {
      lexeme(text, lexeme, () -> Meanings.in(match, lexeme));
    }
  }

  /** Marks what no reading accounts for, by its spelling alone. */
  private void rest(Stretch line, @Nullable Keyword keyword) {
    List<String> own = keyword == null ? List.of(Conditions.WHERE) : keyword.innerWords();
    boolean declares =
        keyword == Keyword.SYNTAX || keyword == Keyword.JUDGMENT || keyword == Keyword.PRIMITIVE;
    boolean program = keyword == Keyword.EXAMPLE;
    for (Lexeme lexeme : lexemes(line)) {
      Stretch place = line.part(lexeme.start(), lexeme.end());
      if (own.contains(lexeme.text())) {
        claim(place, Mark.Kind.KEYWORD);
      } else if (!(program && lexeme.literal() instanceof Var)) {
        // Outside an example, a symbol that was not read as notation is likelier a condition's.
        lexeme(
            line,
            lexeme,
            () ->
                declares
                    ? meanings.declaredBefore(line, place)
                    : program || Mark.Kind.ofToken(lexeme.text()) == Mark.Kind.WORD
                        ? meanings.withToken(lexeme.text())
                        : List.of());
      }
    }
  }

  private void lexeme(Stretch text, Lexeme lexeme, Supplier<List<Object>> asToken) {
    Stretch place = text.part(lexeme.start(), lexeme.end());
    Term<?> literal = lexeme.literal();
    if (literal instanceof Var<?> letter) {
      claim(place, Mark.Kind.LETTER, () -> List.of(letter));
    } else if (!place.isEmpty() && reader != null && reader.scope().book.knows(lexeme.text())) {
      claim(place, Mark.Kind.ofToken(lexeme.text()), asToken);
    } else if (literal != null) {
      claim(place, literal.sort().equals(Sort.INTEGER) ? Mark.Kind.NUMBER : Mark.Kind.STRING);
    }
  }

  private List<Lexeme> lexemes(Stretch text) {
    try {
      return reader == null
          ? BARE.all(text.text())
          : reader.scope().book.sentence(text.text()).lexemes();
    } catch (Unreadable unclosed) {
      return unclosed.start() < text.length() ? lexemes(text.part(0, unclosed.start())) : List.of();
    }
  }

  private void claim(Stretch place, Mark.Kind kind) {
    claim(place, kind, List::of);
  }

  private void claim(Stretch place, Mark.Kind kind, Supplier<List<Object>> meaning) {
    Map.Entry<Integer, Mark> before = marks.lowerEntry(place.end());
    if (!place.isEmpty() && (before == null || before.getValue().end() <= place.start())) {
      marks.put(place.start(), new Mark(place.start(), place.end(), kind, meaning));
    }
  }
}

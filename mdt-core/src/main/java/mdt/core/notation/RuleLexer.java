package mdt.core.notation;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

/**
 * Splits a part of a rule into lexemes. A metavariable becomes a lexeme whose literal is that
 * metavariable. Other words are not names, as they would be in a program, unless they are in
 * backquotes.
 */
public final class RuleLexer {
  /** A lexer that knows no token and no metavariable, and so finds only numbers and strings. */
  public static final RuleLexer BARE = new RuleLexer(Set.of(), Set.of(), Map.of(), word -> null);

  private final Set<String> tokens;
  private final Map<Integer, String> aliases;
  private final Function<String, @Nullable Var<?>> metavariables;
  private final Map<String, String> byUsualSpelling = new HashMap<>();
  private final Set<String> spellings = new HashSet<>();
  private int longestSymbol = 1;

  /**
   * Makes a lexer.
   *
   * @param tokens the tokens of terms. Any other spelling of such a token is replaced by the token
   * @param others the tokens of judgments
   */
  public RuleLexer(
      Set<String> tokens,
      Set<String> others,
      Map<Integer, String> aliases,
      Function<String, @Nullable Var<?>> metavariables) {
    this.tokens = tokens;
    this.aliases = aliases;
    this.metavariables = metavariables;
    aliases.forEach(
        (character, token) -> {
          if (tokens.contains(token)) {
            add(Character.toString(character), token);
          }
        });
    new TreeSet<>(tokens).forEach(token -> add(token, token));
    others.forEach(token -> add(token, null));
  }

  private void add(String spelling, @Nullable String token) {
    if (Lexer.startsWord(spelling)) {
      if (token == null || spelling.equals(token)) {
        spellings.add(spelling);
      }
      return;
    }
    if (token != null) {
      byUsualSpelling.put(Spelling.usual(spelling), token);
    }
    for (String other : Spelling.all(spelling)) {
      spellings.add(other);
      longestSymbol = Math.max(longestSymbol, other.length());
    }
  }

  boolean knows(String spelling) {
    return spellings.contains(spelling) || byUsualSpelling.containsValue(spelling);
  }

  Set<String> keywords() {
    return spellings.stream()
        .filter(Lexer::startsWord)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the lexemes and then the end of the text, or throws {@link ParseFailure}. */
  public List<Lexeme> all(String text) {
    Lexer lexer = new Lexer(spellings, aliases, longestSymbol, text);
    List<Lexeme> lexemes = new ArrayList<>();
    int at = 0;
    for (Lexeme next = lexer.from(0); next != null; next = lexer.from(at)) {
      if (next.is("∅") && !knows("∅")) {
        lexemes.add(new Lexeme("{", null, next.start(), next.start()));
        next = new Lexeme("}", null, next.start(), next.end());
      }
      lexemes.add(respelled(next, text));
      at = Iterables.getLast(lexemes).end();
    }
    lexemes.add(new Lexeme("", null, at, at));
    return lexemes;
  }

  private Lexeme respelled(Lexeme read, String text) {
    int first = text.codePointAt(read.start());
    if (first == '`' && !knows("`")) {
      return name(read.start(), text);
    }
    if (Spelling.startsWord(first) && !aliases.containsKey(first)) {
      return word(read, text);
    }
    String token =
        read.literal() != null || tokens.contains(read.text())
            ? null
            : byUsualSpelling.get(Spelling.usual(read.text()));
    if (first == '"') {
      // Double quotes mark a keyword that is spelled like a metavariable.
      String word = Sort.TEXT.valueOf(Objects.requireNonNull(read.literal()));
      token = knows(word) && metavariables.apply(word) != null ? word : null;
    }
    return token == null ? read : new Lexeme(token, read.literal(), read.start(), read.end());
  }

  private Lexeme word(Lexeme read, String text) {
    int second = text.offsetByCodePoints(read.start(), 1);
    IntPredicate inWord = next -> Spelling.continuesWord(next) && !aliases.containsKey(next);
    int end = Spelling.skip(text, second, text.length(), inWord);
    String word = text.substring(read.start(), end);
    Var<?> metavariable = metavariables.apply(word);
    // A keyword may be followed by a symbol that looks like a part of it, as in π₁.
    if (metavariable == null && knows(read.text())) {
      return new Lexeme(read.text(), null, read.start(), read.end());
    }
    return new Lexeme(knows(word) ? word : Spelling.plain(word), metavariable, read.start(), end);
  }

  private static Lexeme name(int start, String text) {
    int end = text.indexOf('`', start + 1);
    Lexeme name =
        end < 0 ? null : new Lexer(Set.of(), Map.of(), 1, text.substring(start + 1, end)).from(0);
    if (name == null || !Spelling.isWord(name.text()) || name.text().length() != end - start - 1) {
      throw new ParseFailure(
          start,
          start + 1,
          "a backquote must enclose a name, as in `main`; the turnstile is written ▷, ⊢ or |-");
    }
    return new Lexeme(text.substring(start, end + 1), name.literal(), start, end + 1);
  }
}

package mdt.core.notation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.FiniteMap;
import mdt.api.define.Keys;
import mdt.api.define.Part;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Notation;
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.term.scope.Naming;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/** The notations of a language, sorted for parsing and printing. It is immutable. */
public final class Grammar {

  /** How the terms of one sort are written. */
  static final class Forms {
    final FormIndex starting = new FormIndex(0);

    /** The forms that start with a term of their own sort. */
    final FormIndex continuing = new FormIndex(1);

    /** The forms that are only another sort's term, by the names of their constructors. */
    final Map<String, Constructor<?>> wrappers = new HashMap<>();

    @Nullable ListNotation list;
    @Nullable Keys<?> keys;
    @Nullable FiniteMap<?, ?, ?> map;
  }

  /** Forms in the order declared, indexed by the token, if any, at one piece. */
  static final class FormIndex {

    private final int piece;
    private final List<Form> open = new ArrayList<>();
    private final Map<String, List<Form>> byToken = new HashMap<>();

    private FormIndex(int piece) {
      this.piece = piece;
    }

    private void add(Form form) {

      List<Template.Piece> pieces = form.pieces();
      if (piece < pieces.size() && pieces.get(piece) instanceof Template.Token token) {
        byToken.computeIfAbsent(token.text(), unused -> new ArrayList<>(open)).add(form);
      } else {
        open.add(form);
        for (List<Form> forms : byToken.values()) {
          forms.add(form);
        }
      }
    }

    List<Form> at(Lexeme next) {
      return byToken.getOrDefault(next.text(), open);
    }
  }

  final Set<String> tokens = new HashSet<>(List.of("(", ")"));
  final Map<Integer, String> aliases = new HashMap<>();
  final int longestSymbol;
  final Map<Constructor<?>, Form> byConstructor = new LinkedHashMap<>();
  final Map<Constructor<?>, ListNotation> lists = new LinkedHashMap<>();
  final Hazards hazards;
  final Scopes scopes;
  private final Map<Sort<?>, Forms> bySort = new LinkedHashMap<>();

  /** The characters that stand side by side in a symbol or in the start of a comment. */
  private final Map<Character, String> followers = new HashMap<>(Map.of('/', "/*"));

  /** Sorts the notations of some parts, whose references must already be checked. */
  public Grammar(List<Part> parts, Scopes scopes) {
    this.scopes = scopes;
    for (Part part : parts) {
      for (Sort<?> sort : part.sorts()) {
        bySort.put(sort, new Forms());
      }
    }
    for (Part part : parts) {
      for (Map.Entry<String, String> alias : part.aliases().entrySet()) {
        aliases.put(alias.getKey().codePointAt(0), alias.getValue());
      }
      for (Map.Entry<Constructor<?>, Notation> entry : part.notations().entrySet()) {
        Form form = Form.of(entry.getKey(), entry.getValue());
        Forms forms = forms(form.constructor().sort());
        (form.continues() ? forms.continuing : forms.starting).add(form);
        byConstructor.put(form.constructor(), form);
        if (form.pieces().size() == 1
            && form.pieces().get(0) instanceof Template.Hole
            && !form.continues()
            && !form.constructor().parameters().get(0).isLiteral()) {
          forms.wrappers.put(form.constructor().name(), form.constructor());
        }
      }
      for (ListNotation list : part.lists()) {
        forms(list.link().sort()).list = list;
        lists.put(list.empty(), list);
        lists.put(list.link(), list);
      }
      for (Keys<?> keys : part.keys()) {
        forms(keys.sort()).keys = keys;
      }
      for (FiniteMap<?, ?, ?> map : part.maps()) {
        forms(map.sort()).map = map;
      }
      tokens.addAll(part.tokens());
    }
    int longest = 1;
    for (String token : tokens) {
      if (!Lexer.startsWord(token)) {
        longest = Math.max(longest, token.length());
        for (int i = 1; i < token.length(); i++) {
          followers.put(
              token.charAt(i - 1),
              followers.getOrDefault(token.charAt(i - 1), "") + token.charAt(i));
        }
      }
    }
    longestSymbol = longest;
    hazards = new Hazards(this);
  }

  /**
   * Returns a term with names for its bound variables, of which so many characters will be printed.
   * It needs a deep stack.
   */
  public Term<?> named(Term<?> term, int characters) {
    return Naming.of(scopes, term, tokens, characters);
  }

  /** Returns a literal for each wish: the wish itself, or a word near it that is no keyword. */
  public List<Term<?>> words(Sort<?> sort, String... wishes) {
    List<Term<?>> words = new ArrayList<>();
    char first = sort.equals(Sort.NAME) ? 'a' : 'A';
    for (String wish : wishes) {
      Term<?> word = Lexer.alone(this, wish).map(Lexeme::literal).orElse(null);
      for (int i = 0; word == null || !word.sort().equals(sort) || words.contains(word); i++) {
        // An alias can take a letter, and a keyword any number of words, so both are varied.
        String other = (char) (first + 25 - i % 26) + (i < 26 ? "" : Integer.toString(i / 26));
        word = Lexer.alone(this, other).map(Lexeme::literal).orElse(null);
      }
      words.add(word);
    }
    return words;
  }

  /** Tells whether two characters side by side could be taken for part of one symbol. */
  boolean joins(char first, char second) {
    return followers.getOrDefault(first, "").indexOf(second) >= 0;
  }

  @Nullable Constructor<?> wrapper(Sort<?> sort, String name) {
    return sort.isLiteral() ? null : forms(sort).wrappers.get(name);
  }

  /** Returns the finite maps that make up a sort, if any do. */
  public @Nullable FiniteMap<?, ?, ?> map(Sort<?> sort) {
    Forms forms = bySort.get(sort);
    return forms == null ? null : forms.map;
  }

  Set<Sort<?>> sorts() {
    return bySort.keySet();
  }

  Forms forms(Sort<?> sort) {
    Forms forms = bySort.get(sort);
    if (forms == null) {
      throw new IllegalArgumentException(sort + " is not a sort of this language");
    }
    return forms;
  }
}

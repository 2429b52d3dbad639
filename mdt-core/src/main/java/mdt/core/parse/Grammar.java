package mdt.core.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;
import mdt.core.print.Levels;
import org.jspecify.annotations.Nullable;

/** The notations of a language, sorted for parsing. */
final class Grammar {
  /** A constructor with its notation and, for each piece that is a hole, the level that it asks. */
  record Form(Constructor<?> constructor, Notation notation, List<Integer> levels) {}

  /** How the terms of one sort are written. */
  static final class Forms {
    final FormIndex starting = new FormIndex(0);

    /** The forms that start with a term of their own sort. */
    final FormIndex continuing = new FormIndex(1);

    @Nullable ListNotation list;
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

      List<Template.Piece> pieces = form.notation().template().pieces();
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
      return next.literal() == null ? byToken.getOrDefault(next.text(), open) : open;
    }
  }

  final Set<String> tokens = new HashSet<>(List.of("(", ")"));
  final Map<Integer, String> aliases = new HashMap<>();
  final int longestSymbol;
  private final Map<Sort<?>, Forms> bySort = new HashMap<>();

  Grammar(Language language) {
    for (Sort<?> sort : language.sorts()) {
      bySort.put(sort, new Forms());
    }
    for (Part part : language.parts()) {
      part.aliases().forEach((character, token) -> aliases.put(character.codePointAt(0), token));
      part.notations().forEach(this::add);
      for (ListNotation list : part.lists()) {
        forms(list.link().sort()).list = list;
      }
      tokens.addAll(part.tokens());
    }
    int longest = 1;
    for (String token : tokens) {
      longest =
          Character.isLetter(token.codePointAt(0)) ? longest : Math.max(longest, token.length());
    }
    longestSymbol = longest;
  }

  Forms forms(Sort<?> sort) {
    Forms forms = bySort.get(sort);
    if (forms == null) {
      throw new IllegalArgumentException(sort + " is not a sort of this language");
    }
    return forms;
  }

  private void add(Constructor<?> constructor, Notation notation) {
    List<Template.Piece> pieces = notation.template().pieces();
    List<Integer> levels = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      levels.add(
          pieces.get(i) instanceof Template.Hole
              ? Levels.of(constructor, notation, notation.template(), i)
              : Precedence.ANY);
    }
    boolean continues =
        pieces.get(0) instanceof Template.Hole hole
            && constructor.parameters().get(hole.index()).equals(constructor.sort());
    Forms forms = forms(constructor.sort());
    (continues ? forms.continuing : forms.starting).add(new Form(constructor, notation, levels));
  }
}

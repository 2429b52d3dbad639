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
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.core.compose.Language;

/** The notations of a language, sorted for parsing. */
final class Grammar {
  /** A constructor with its notation. */
  record Form(Constructor<?> constructor, Notation notation) {}

  /** The forms that start with a term of their own sort. */
  final Map<Sort<?>, List<Form>> continuing = new HashMap<>();

  final Map<Sort<?>, List<Form>> starting = new HashMap<>();
  final Map<Sort<?>, ListNotation> lists = new HashMap<>();
  final Set<String> tokens = new HashSet<>(List.of("(", ")"));
  final Map<String, String> aliases = new HashMap<>();

  Grammar(Language language) {
    for (Part part : language.parts()) {
      aliases.putAll(part.aliases());
      part.notations()
          .forEach(
              (constructor, notation) -> {
                boolean continues =
                    notation.template().pieces().get(0) instanceof Template.Hole hole
                        && constructor.parameters().get(hole.index()).equals(constructor.sort());
                (continues ? continuing : starting)
                    .computeIfAbsent(constructor.sort(), unused -> new ArrayList<>())
                    .add(new Form(constructor, notation));
                reserve(notation.template());
              });
      for (ListNotation list : part.lists()) {
        lists.put(list.link().sort(), list);
        tokens.addAll(List.of(list.open(), list.separator(), list.close()));
        reserve(list.item());
      }
    }
  }

  private void reserve(Template template) {
    for (Template.Piece piece : template.pieces()) {
      if (piece instanceof Template.Token token) {
        tokens.add(token.text());
      }
    }
  }
}

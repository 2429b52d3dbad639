package mdt.core.print;

import java.util.HashMap;
import java.util.Map;
import mdt.api.define.Part;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Notation;
import mdt.api.syntax.Constructor;
import mdt.core.compose.Language;

/** How each constructor and relation of a language is written. */
final class Notations {
  final Language language;
  final Map<Constructor<?>, Notation> forms = new HashMap<>();
  final Map<Constructor<?>, ListNotation> lists = new HashMap<>();

  Notations(Language language) {
    this.language = language;
    for (Part part : language.parts()) {
      forms.putAll(part.notations());
      for (ListNotation list : part.lists()) {
        lists.put(list.empty(), list);
        lists.put(list.link(), list);
      }
    }
  }
}

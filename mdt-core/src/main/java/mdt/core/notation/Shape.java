package mdt.core.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import org.jspecify.annotations.Nullable;

/**
 * A way that a term can look: a form, a list of some length, or parentheses.
 *
 * @param constructor there is none for parentheses
 */
record Shape(
    Sort<?> sort,
    @Nullable Constructor<?> constructor,
    List<Slot> slots,
    int level,
    int reach,
    boolean continues) {
  /** A token, or a hole of a sort at a level. */
  record Slot(String token, @Nullable Sort<?> sort, int level) {
    static Slot of(String token) {
      return new Slot(token, null, Precedence.ANY);
    }

    boolean isLike(Slot other) {
      return token.equals(other.token) && Objects.equals(sort, other.sort) && level == other.level;
    }
  }

  static Shape of(Form form) {
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < form.pieces().size(); i++) {
      slots.add(slot(form.pieces().get(i), form.constructor(), 0, form.levels().get(i)));
    }
    Constructor<?> constructor = form.constructor();
    return new Shape(
        constructor.sort(),
        constructor,
        slots,
        form.notation().level(),
        form.reach(),
        form.continues());
  }

  /** Returns an empty list, a list of one item, and the start of a longer one. */
  static List<Shape> of(ListNotation list) {
    List<Slot> item = new ArrayList<>();
    for (Template.Piece piece : list.item().pieces()) {
      item.add(slot(piece, list.link(), list.restFirst() ? 1 : 0, Precedence.ANY));
    }
    List<Slot> one = new ArrayList<>(item);
    one.add(0, Slot.of(list.open()));
    List<Slot> more = new ArrayList<>(one);
    one.add(Slot.of(list.close()));
    more.add(Slot.of(list.separator()));
    Sort<?> sort = list.link().sort();
    return List.of(
        atom(sort, list.empty(), List.of(Slot.of(list.open()), Slot.of(list.close()))),
        atom(sort, list.link(), one),
        atom(sort, list.link(), more));
  }

  static Shape parentheses(Sort<?> sort) {
    return atom(
        sort, null, List.of(Slot.of("("), new Slot("", sort, Precedence.ANY), Slot.of(")")));
  }

  private static Shape atom(Sort<?> sort, @Nullable Constructor<?> constructor, List<Slot> slots) {
    return new Shape(sort, constructor, slots, Precedence.ATOM, Precedence.ATOM, false);
  }

  private static Slot slot(Template.Piece piece, Constructor<?> constructor, int shift, int level) {
    if (piece instanceof Template.Hole hole) {
      Sort<?> sort = constructor.parameters().get(hole.index() + shift);
      return new Slot("", sort, sort.isLiteral() ? Precedence.ANY : level);
    }
    return Slot.of(((Template.Token) piece).text());
  }

  Slot last() {
    return slots.get(slots.size() - 1);
  }
}

package mdt.api.notation;

import java.util.List;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Sort;

/**
 * How a sort of lists is written between brackets, as in {@code {x : T, y : S}}.
 *
 * @param empty the constructor of the empty list
 * @param link the constructor that adds an item to a list. If the rest of the list is its first
 *     argument, the item is written after the rest. Otherwise the rest is its last argument, and
 *     the item is written first
 * @param item the template of one item. Its holes are numbered as if the link did not have the rest
 *     of the list as an argument
 */
public record ListNotation(
    Constructor<?> empty,
    Constructor<?> link,
    String open,
    Template item,
    String separator,
    String close) {
  /** Checks that the constructors make a list. */
  public ListNotation {
    List<Sort<?>> sorts = link.parameters();
    boolean linked =
        sorts.size() > 1
            && (sorts.get(0).equals(link.sort())
                || sorts.get(sorts.size() - 1).equals(link.sort()));
    if (!linked || !empty.sort().equals(link.sort()) || !empty.parameters().isEmpty()) {
      throw new IllegalArgumentException(empty + " and " + link + " do not make a list");
    }
    item.requireHoles(sorts.size() - 1, "an item of " + link.name());
    if (open.isBlank() || separator.isBlank() || close.isBlank()) {
      throw new IllegalArgumentException(
          "a list of " + link.name() + " needs brackets and a separator");
    }
  }

  /** Returns the notation for a list, as in {@code list(EMPTY, BIND, "{", "_ : _", ",", "}")}. */
  public static <S> ListNotation list(
      Constructor0<S> empty,
      Constructor<S> link,
      String open,
      String item,
      String separator,
      String close) {
    return new ListNotation(empty, link, open, Template.of(item), separator, close);
  }

  /** Tells whether the rest of the list is the link's first argument, and not its last. */
  public boolean restFirst() {
    return link.parameters().get(0).equals(link.sort());
  }

  /**
   * Tells whether the list is printed with a space inside each bracket, as in {@code {| x |}}. That
   * is so if the first piece of {@link #item} has a space before it.
   */
  public boolean isPadded() {
    return item.pieces().get(0).spaced();
  }
}

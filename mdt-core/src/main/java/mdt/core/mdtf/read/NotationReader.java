package mdt.core.mdtf.read;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import mdt.api.notation.Notation;
import mdt.api.notation.Notation.Fixity;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.syntax.Sort;
import mdt.core.mdtf.outline.Annotations;
import mdt.core.mdtf.scope.WrittenTemplate;
import mdt.core.mdtf.source.FileSpan;

/**
 * Works out a production's fixity, precedence and short form, from its shape and its annotations.
 */
final class NotationReader {
  private static final int POSTFIX = 95;
  private static final Map<String, Fixity> FIXITIES =
      ImmutableMap.of(
          "@left",
          Fixity.LEFT,
          "@right",
          Fixity.RIGHT,
          "@nonassoc",
          Fixity.NON_ASSOCIATIVE,
          "@prefix",
          Fixity.PREFIX,
          "@atom",
          Fixity.ATOM,
          "@binder",
          Fixity.BINDER);
  private static final Set<Fixity> INFIX =
      Set.of(Fixity.LEFT, Fixity.RIGHT, Fixity.NON_ASSOCIATIVE);

  private NotationReader() {}

  private static boolean starts(Sort<?> sort, WrittenTemplate written) {
    return isOwn(written.pieces().get(0), sort, written);
  }

  static Notation read(Sort<?> sort, WrittenTemplate written, Annotations annotations) {
    if (starts(sort, written) && written.pieces().size() == 1) {
      throw annotations.body().error("a production needs more than a letter of its own sort");
    }
    Optional<String> word = annotations.oneOf(FIXITIES.keySet());
    Fixity fixity =
        word.isPresent()
            ? Objects.requireNonNull(FIXITIES.get(word.get()))
            : usualFixity(sort, written, annotations.body());
    if (word.isPresent() && (fixity == Fixity.ATOM || fixity == Fixity.BINDER)) {
      annotations.has(word.get());
    }
    Optional<FileSpan> level =
        word.flatMap(annotations::get).filter(given -> !given.isEmpty() || INFIX.contains(fixity));
    int usual = word.isPresent() ? Precedence.APPLICATION : postfixLevel(written);
    int chosen = level.map(given -> level(given, 1, Precedence.ATOM - 1)).orElse(usual);
    Notation notation = Notation.of(fixity, chosen, written.template());
    for (FileSpan operand : annotations.all("@operand")) {
      FileSpan metavariable = operand.firstWord();
      notation =
          notation.operand(
              written.index(metavariable),
              level(operand.after(metavariable), Precedence.ANY, Precedence.ATOM));
    }
    Optional<FileSpan> shown = annotations.get("@shown");
    return shown.isEmpty()
        ? notation
        : notation.shownAs(
            WrittenTemplate.read(shown.get(), written.metavariables(), Map.of())
                .numbered(written.arguments())
                .template());
  }

  private static Fixity usualFixity(Sort<?> sort, WrittenTemplate written, FileSpan text) {
    if (starts(sort, written)) {
      if (!isOwn(Iterables.getLast(written.pieces()), sort, written)) {
        return Fixity.LEFT;
      }
      throw text.error(
          "an infix production needs a level: add @left N, @right N or @nonassoc N, where + has 60 and application 90");
    }
    return written.pieces().size() > 1
            && Iterables.getLast(written.pieces()) instanceof Template.Hole last
            && (written.pieces().get(0) instanceof Template.Token
                || written.sorts().get(last.index()).equals(sort))
        ? Fixity.BINDER
        : Fixity.ATOM;
  }

  /**
   * Returns the default level of a postfix production. A projection binds tightly, so {@code f e.l}
   * selects from {@code e}. An ascription binds loosely, so {@code a + b as T} is about the sum.
   */
  private static int postfixLevel(WrittenTemplate written) {
    return Iterables.getLast(written.pieces()) instanceof Template.Hole last
            && !written.sorts().get(last.index()).isLiteral()
        ? Precedence.SEQUENCE
        : POSTFIX;
  }

  private static int level(FileSpan text, int least, int most) {
    Integer level = Ints.tryParse(text.text());
    if (level == null || level < least || level > most) {
      throw text.error("expected a level from " + least + " to " + most);
    }
    return level;
  }

  /**
   * Returns a notation to use when the annotations are wrong, so that rules can still be parsed.
   */
  static Notation standIn(Sort<?> sort, WrittenTemplate written) {
    return Notation.of(
        starts(sort, written) ? Fixity.LEFT : Fixity.BINDER, Precedence.SUM, written.template());
  }

  static boolean isOwn(Template.Piece piece, Sort<?> sort, WrittenTemplate written) {
    return piece instanceof Template.Hole hole && written.sorts().get(hole.index()).equals(sort);
  }
}

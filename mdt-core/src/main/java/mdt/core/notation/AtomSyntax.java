package mdt.core.notation;

import java.util.List;
import java.util.Optional;
import mdt.api.notation.Template;
import mdt.api.rule.Relation;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A way to write an atom.
 *
 * @param sorts of the arguments, in the order of their numbers
 * @param implied the first argument, if the template leaves it out
 */
public record AtomSyntax(
    Relation relation, Template template, List<Sort<?>> sorts, @Nullable Term<?> implied) {
  /** Returns the phrase of a relation that is written in full. */
  public static AtomSyntax of(Relation relation, Template template, List<Sort<?>> sorts) {
    return new AtomSyntax(relation, template, sorts, null);
  }

  /** Returns this phrase without its first argument and the turnstile after it, if it starts so. */
  public Optional<AtomSyntax> implying(Term<?> first) {
    List<Template.Piece> pieces = template.pieces();
    boolean fits =
        pieces.size() > 3
            && pieces.get(0) instanceof Template.Hole hole
            && hole.index() == 0
            && sorts.get(0).equals(first.sort())
            && pieces.get(1) instanceof Template.Token token
            && Spelling.usual(token.text()).equals("▷");
    return fits
        ? Optional.of(
            new AtomSyntax(relation, Template.of(pieces.subList(2, pieces.size())), sorts, first))
        : Optional.empty();
  }

  /** Returns its words and symbols. */
  public List<String> tokens() {
    return Templates.tokens(template);
  }
}

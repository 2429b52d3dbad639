package mdt.core.print;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import org.jspecify.annotations.Nullable;

/** Text being printed. Once it is full, printing stops, however large the term. */
final class Page {
  enum Style {
    /** It parses back. */
    EXACT,
    /** It has the short forms of a program's result. */
    RESULT,
    /** It leaves out the far end of what is long or deep, and so takes little time for any term. */
    BRIEF
  }

  private static final int BRIEF_DEPTH = 100;
  private static final int BRIEF_ITEMS = 30;

  private final StringBuilder text = new StringBuilder();
  private final Notations notations;
  private final int room;
  private final Style style;
  private @Nullable Term<?> marked;
  private int markStart;
  private int markEnd;
  private int depth;
  private boolean leftOut;

  Page(Notations notations, int room, Style style) {
    this.notations = notations;
    this.room = room;
    this.style = style;
  }

  /** Returns the term, having noted to record where this very object is printed. */
  Term<?> mark(Term<?> term) {
    marked = term;
    return term;
  }

  boolean isCut() {
    return leftOut || isFull();
  }

  /** Returns as much of the text as there is room for. */
  String start() {
    return isFull()
        ? text.substring(0, text.offsetByCodePoints(room - 1, 1)) + "…"
        : text.toString();
  }

  Excerpt excerpt(boolean inner) {
    return new Excerpt(
        (inner ? "… " : "") + text.substring(0, markStart),
        text.substring(markStart, markEnd),
        text.substring(markEnd) + (inner ? " …" : ""));
  }

  private boolean isFull() {
    return text.length() > room;
  }

  void formula(Formula formula, boolean nested) {
    if (formula instanceof Atom atom) {
      Template template = notations.language.template(atom.relation());
      int level = template.pieces().size() == 2 ? Precedence.ATOM : Precedence.ANY;
      fill(template, (piece, index) -> argument(atom.argument(index), level, template, piece));
    } else if (formula instanceof Formula.Exists exists) {
      text.append(nested ? "(∃" : "∃").append(exists.variable().name()).append(". ");
      formula(exists.body(), /* nested= */ false);
      text.append(nested ? ")" : "");
    } else if (formula instanceof Formula.And and) {
      joined(and.parts(), " ∧ ", "⊤", nested);
    } else {
      joined(((Formula.Or) formula).parts(), " ∨ ", "⊥", nested);
    }
  }

  /** An open list is bare, as in {@code Γ, x : T ▷ e : T}, only where that cannot mislead. */
  private void argument(Term<?> term, int level, Template template, int piece) {
    boolean bare =
        piece == 0
            && template.pieces().size() > 1
            && template.pieces().get(1) instanceof Template.Token token
            && (token.text().equals("▷") || token.text().equals("⊢"));
    ListNotation list =
        term instanceof Node<?> node ? notations.lists.get(node.constructor()) : null;
    if (bare && list != null) {
      list(list, term, /* bare= */ true);
    } else {
      term(term, level);
    }
  }

  private void joined(List<Formula> parts, String connective, String unit, boolean nested) {
    text.append(parts.isEmpty() ? unit : nested ? "(" : "");
    for (int i = 0; i < parts.size(); i++) {
      text.append(i == 0 ? "" : connective);
      formula(parts.get(i), i < parts.size() - 1 || !(parts.get(i) instanceof Formula.Exists));
    }
    text.append(nested && !parts.isEmpty() ? ")" : "");
  }

  @SuppressWarnings("ReferenceEquality") // An equal term elsewhere is not the marked one.
  void term(Term<?> term, int atLeast) {
    int start = text.length();
    if (style == Style.BRIEF && depth == BRIEF_DEPTH) {
      text.append('…');
      leftOut = true;
    } else if (!isFull()) {
      depth++;
      layer(term, atLeast);
      depth--;
    }
    if (term == marked) {
      markStart = start;
      markEnd = text.length();
    }
  }

  private void layer(Term<?> term, int atLeast) {
    if (term instanceof Node<?> node) {
      ListNotation list = notations.lists.get(node.constructor());
      if (list == null) {
        node(
            node,
            Objects.requireNonNull(
                notations.forms.get(node.constructor()), node.constructor().name()),
            atLeast);
      } else {
        list(list, node, /* bare= */ false);
      }
    } else if (term instanceof Var<?> variable) {
      text.append(variable.name());
    } else if (term.sort().equals(Sort.TEXT)) {
      text.append('"')
          .append(
              Sort.TEXT
                  .valueOf(term)
                  .replace("\\", "\\\\")
                  .replace("\"", "\\\"")
                  .replace("\n", "\\n")
                  .replace("\r", "\\r")
                  .replace("\t", "\\t"))
          .append('"');
    } else {
      text.append(term);
    }
  }

  private void node(Node<?> node, Notation notation, int atLeast) {
    Template template =
        style == Style.RESULT ? notation.shown().orElse(notation.template()) : notation.template();
    int level = notation.level();
    String label = "";
    if (!template.equals(notation.template())
        && template.pieces().stream().noneMatch(Template.Piece::spaced)) {
      level = Precedence.ATOM;
    } else if (template.pieces().get(0) instanceof Template.Hole hole) {
      Term<?> first = node.argument(hole.index());
      if (first instanceof Literal<?> literal
          && literal.value() instanceof BigInteger number
          && number.signum() < 0) {
        level = Math.min(level, Precedence.APPLICATION - 1);
      } else if (template.pieces().size() == 1
          && first instanceof Var
          && !first.sort().isLiteral()) {
        label = node.constructor().name() + " ";
        level = Precedence.APPLICATION;
      }
    }
    text.append(level < atLeast ? "(" : "").append(label);
    fill(
        template,
        (piece, index) ->
            term(node.argument(index), Levels.of(node.constructor(), notation, template, piece)));
    text.append(level < atLeast ? ")" : "");
  }

  private void list(ListNotation list, Term<?> whole, boolean bare) {
    Deque<Term<?>> items = new ArrayDeque<>();
    Consumer<Term<?>> add = list.restFirst() ? items::addFirst : items::addLast;
    Term<?> rest = whole;
    while (rest instanceof Node<?> link && link.constructor().equals(list.link())) {
      if (style == Style.BRIEF && items.size() == BRIEF_ITEMS) {
        rest = whole.sort().variable("…");
        leftOut = true;
        break;
      }
      add.accept(link);
      rest = link.argument(list.restFirst() ? 0 : link.arity() - 1);
    }
    boolean open = !list.empty().built(rest);
    if (open) {
      add.accept(rest);
    }
    text.append(bare && open ? "" : list.open());
    String separator = "";
    for (Term<?> item : items) {
      if (isFull()) {
        return;
      }
      text.append(separator);
      separator = list.separator() + " ";
      if (item instanceof Node<?> link && link.constructor().equals(list.link())) {
        fill(
            list.item(),
            (piece, index) ->
                term(link.argument(index + (list.restFirst() ? 1 : 0)), Precedence.ANY));
      } else {
        term(item, Precedence.ANY);
      }
    }
    text.append(bare && open ? "" : list.close());
  }

  private void fill(Template template, BiConsumer<Integer, Integer> hole) {
    for (int i = 0; i < template.pieces().size() && !isFull(); i++) {
      Template.Piece piece = template.pieces().get(i);
      text.append(piece.spaced() ? " " : "");
      if (piece instanceof Template.Token token) {
        text.append(token.text());
      } else {
        hole.accept(i, ((Template.Hole) piece).index());
      }
    }
  }
}

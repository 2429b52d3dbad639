package mdt.core.print;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mdt.api.define.FiniteMap;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.notation.Grammar;
import mdt.core.notation.Rendering;
import mdt.core.notation.Style;
import mdt.core.term.scope.Naming;
import org.jspecify.annotations.Nullable;

/**
 * Collects the text of terms and formulas. Printing stops once the buffer is full, however large
 * the term is.
 */
final class PrintBuffer {
  private final StringBuilder text = new StringBuilder();
  private final Language language;
  private final Grammar grammar;
  private final int room;
  private final Style style;
  private @Nullable Term<?> marked;
  private int markStart;
  private int markEnd;

  private boolean leftOut;

  PrintBuffer(Language language, int room, Style style) {
    this.language = language;
    this.grammar = language.grammar();
    this.room = room;
    this.style = style;
  }

  /** Asks the buffer to record where a term, known by identity, is printed. It returns the term. */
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

  /** Prints a formula, in parentheses if it is {@code nested} and no atom. */
  PrintBuffer formula(Formula formula, boolean nested) {
    return formula.match(
        this::atom,
        and -> joined(and.parts(), " ∧ ", "⊤", nested),
        or -> joined(or.parts(), " ∨ ", "⊥", nested),
        exists ->
            append((nested ? "(∃" : "∃") + exists.variable().name() + ". ")
                .formula(exists.body(), /* nested= */ false)
                .append(nested ? ")" : ""));
  }

  private PrintBuffer append(CharSequence more) {
    text.append(more);
    return this;
  }

  private PrintBuffer atom(Atom given) {
    Atom atom = Naming.byContext(language.scopes(), given);
    Template template = language.template(atom.relation());
    int level = template.pieces().size() == 2 ? Precedence.ATOM : Precedence.ANY;
    for (int i = 0; i < template.pieces().size() && !isFull(); i++) {
      Template.Piece piece = template.pieces().get(i);
      text.append(piece.spaced() ? " " : "");
      if (piece instanceof Template.Token token) {
        text.append(token.text());
      } else if (piece instanceof Template.Hole hole && !entries(atom.argument(hole.index()))) {
        term(atom.argument(hole.index()), level, /* bare= */ i == 0 && hasTurnstile(template));
      }
    }
    atom.entities().forEach(entity -> mention(entity, atom.mention(entity)));
    return this;
  }

  /**
   * A context loses its braces only just before a turnstile, as in {@code Γ, x : T ▷ e : T}.
   * Elsewhere its commas could mislead.
   */
  private static boolean hasTurnstile(Template template) {
    return template.pieces().size() > 1
        && template.pieces().get(1) instanceof Template.Token token
        && (token.text().equals("▷") || token.text().equals("⊢"));
  }

  private void mention(Entity<?> entity, List<Term<?>> terms) {
    List<Term<?>> shown = new ArrayList<>(terms);
    if (entity instanceof Entity.Emitted<?> emitted) {
      shown = emitted.values(terms.get(0));
      Term<?> rest = terms.get(0);
      while (emitted.more().built(rest)) {
        rest = ((Node<?>) rest).argument(1);
      }
      if (rest instanceof Var<?> others) {
        shown.add(others.sort().variable(others.name() + "…"));
      }
    }
    text.append(" @").append(entity.name()).append('(');
    for (int i = 0; i < shown.size(); i++) {
      text.append(i == 0 ? "" : ", ");
      whole(shown.get(i));
    }
    text.append(')');
  }

  /** Prints a term that stands alone. */
  PrintBuffer whole(Term<?> term) {
    return entries(term) ? this : term(term);
  }

  /** If the term is a ground finite map, prints its entries and returns true. */
  private boolean entries(Term<?> term) {
    FiniteMap<?, ?, ?> map = grammar.map(term.sort());
    if (map == null || !term.isGround()) {
      return false;
    }

    String separator = "";
    text.append('{');
    for (Map.Entry<BigInteger, Term<?>> entry : map.changes(map.empty(), term).entrySet()) {
      if (!isFull()) {
        text.append(separator).append(entry.getKey()).append(" ↦ ");
        whole(entry.getValue());
        separator = ", ";
      }
    }
    text.append('}');
    return true;
  }

  private PrintBuffer joined(List<Formula> parts, String connective, String unit, boolean nested) {
    text.append(parts.isEmpty() ? unit : nested ? "(" : "");
    for (int i = 0; i < parts.size(); i++) {
      text.append(i == 0 ? "" : connective);
      formula(parts.get(i), i < parts.size() - 1 || !(parts.get(i) instanceof Formula.Exists));
    }
    return append(nested && !parts.isEmpty() ? ")" : "");
  }

  PrintBuffer term(Term<?> term) {
    return term(term, Precedence.ANY, /* bare= */ false);
  }

  private PrintBuffer term(Term<?> term, int atLeast, boolean bare) {
    Rendering rendering =
        Rendering.of(
            grammar,
            new Rendering.Request(term, atLeast, bare, style, room - text.length(), marked));
    if (rendering.markStart() >= 0) {
      markStart = text.length() + rendering.markStart();
      markEnd = text.length() + rendering.markEnd();
    }
    leftOut |= rendering.leftOut();
    return append(rendering.text());
  }
}

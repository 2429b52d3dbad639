package mdt.core.notation;

import java.util.ArrayList;
import java.util.List;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of symbols that a term can be written as: a production, a list of some length, or
 * parentheses. {@link LookaheadConflicts} treats all three alike.
 *
 * @param constructor null for parentheses
 * @param reach as {@link Production#reach}
 * @param continues whether it is left-recursive
 */
record RightHandSide(
    Sort<?> sort,
    @Nullable Constructor<?> constructor,
    List<Symbol> symbols,
    int level,
    int reach,
    boolean continues) {
  /** A token, or a hole of a sort at a level. */
  record Symbol(String token, @Nullable Sort<?> sort, int level) {
    static Symbol of(String token) {
      return new Symbol(token, null, Precedence.ANY);
    }
  }

  static RightHandSide of(Production production) {
    Constructor<?> constructor = production.constructor();
    List<Symbol> symbols = new ArrayList<>();
    for (int i = 0; i < production.pieces().size(); i++) {
      symbols.add(symbol(production.pieces().get(i), constructor, 0, production.levels().get(i)));
    }
    return new RightHandSide(
        constructor.sort(),
        constructor,
        symbols,
        production.notation().level(),
        production.reach(),
        production.continues());
  }

  /** Returns an empty list, a list of one item, and the start of a longer one. */
  static List<RightHandSide> of(ListNotation list) {
    List<Symbol> one = new ArrayList<>(List.of(Symbol.of(list.open())));
    for (Template.Piece piece : list.item().pieces()) {
      one.add(symbol(piece, list.link(), list.restFirst() ? 1 : 0, Precedence.ANY));
    }
    List<Symbol> more = new ArrayList<>(one);
    one.add(Symbol.of(list.close()));
    more.add(Symbol.of(list.separator()));
    Sort<?> sort = list.link().sort();
    return List.of(
        atom(sort, list.empty(), List.of(Symbol.of(list.open()), Symbol.of(list.close()))),
        atom(sort, list.link(), one),
        atom(sort, list.link(), more));
  }

  static RightHandSide parentheses(Sort<?> sort) {
    return atom(
        sort, null, List.of(Symbol.of("("), new Symbol("", sort, Precedence.ANY), Symbol.of(")")));
  }

  private static RightHandSide atom(
      Sort<?> sort, @Nullable Constructor<?> constructor, List<Symbol> symbols) {
    return new RightHandSide(sort, constructor, symbols, Precedence.ATOM, Precedence.ATOM, false);
  }

  private static Symbol symbol(
      Template.Piece piece, Constructor<?> constructor, int shift, int level) {
    if (piece instanceof Template.Hole hole) {
      Sort<?> sort = constructor.parameters().get(hole.index() + shift);
      return new Symbol("", sort, sort.isLiteral() ? Precedence.ANY : level);
    }
    return Symbol.of(((Template.Token) piece).text());
  }

  int size() {
    return symbols.size();
  }

  Symbol at(int index) {
    return symbols.get(index);
  }

  Symbol last() {
    return symbols.get(symbols.size() - 1);
  }
}

package mdt.core.notation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Precedence;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.scope.VariableKind;
import org.jspecify.annotations.Nullable;

/**
 * Parses the terms of a rule. Besides what programs allow, it reads substitutions, lists that end
 * in a metavariable such as {@code Γ, x : T}, and productions that are named by their constructor.
 */
final class RuleTermParser extends TermParser {
  private final BitSet inItems = new BitSet();

  RuleTermParser(Grammar grammar, List<Lexeme> lexemes, @Nullable Expectations expectations) {
    super(grammar, lexemes, expectations);
  }

  @Override
  @Nullable Parse listOrVariable(Sort<?> sort, @Nullable ListNotation list, int at) {
    Parse found =
        longer(
            longer(super.listOrVariable(sort, list, at), labelled(sort, at)),
            substitution(sort, at));
    if (list != null) {
      found = longer(found, braced(list, at));
      // In `Γ, x : Δ, y : T`, the item `y : T` extends Γ and not Δ.
      if (found != null && list.restFirst() && !inItems.get(at)) {
        return longer(found, extended(list, found, at));
      }
    }
    return found;
  }

  @Override
  @Nullable Parse inItem(Sort<?> sort, int at) {
    inItems.set(at, at + (grammar.wrapper(sort, lexemes.get(at).text()) == null ? 1 : 2));
    return super.inItem(sort, at);
  }

  @Override
  @Nullable Parse literal(Sort<?> sort, int at, int atLeast) {
    int pairs = 0;
    while (pairs < 3 && lexemes.get(at + pairs).is("(")) {
      pairs++;
    }
    int end = at + 2 * pairs + 1;
    if (pairs > 0
        && lexemes.get(at + pairs).literal() instanceof Var<?> metavariable
        && metavariable.sort().equals(sort)
        && IntStream.range(at + pairs + 1, end).allMatch(i -> lexemes.get(i).is(")"))) {
      return atomic(metavariable, at, end);
    }
    return super.literal(sort, at, atLeast);
  }

  /** Reads {@code type_env Δ}, which names a production that has no token of its own. */
  private @Nullable Parse labelled(Sort<?> sort, int at) {
    Constructor<?> wrapper = grammar.wrapper(sort, lexemes.get(at).text());
    Parse inner =
        wrapper == null ? null : term(wrapper.parameters().get(0), at + 1, Precedence.ATOM);
    return wrapper == null || inner == null
        ? null
        : atomic(wrapper.apply(inner.term()), at, inner.next());
  }

  /** Reads {@code [x ↦ v]e}. */
  private @Nullable Parse substitution(Sort<?> sort, int at) {
    Term<?> name = lexemes.get(at).is("[") ? lexemes.get(at + 1).literal() : null;
    VariableKind kind = name == null ? null : grammar.scopes.ofNames(name.sort()).orElse(null);
    if (name == null || kind == null || !Spelling.usual(lexemes.get(at + 2).text()).equals("↦")) {
      return null;
    }
    Parse replacement = term(kind.sort(), at + 3, Precedence.ANY);
    Parse body =
        replacement != null && token(replacement.next(), "]")
            ? term(sort, replacement.next() + 1, Precedence.ATOM)
            : null;
    return replacement == null || body == null
        ? null
        : atomic(
            kind.declared.substitution(sort).apply(name, replacement.term(), body.term()),
            at,
            body.next());
  }

  private Parse extended(ListNotation list, Parse rest, int start) {
    Term<?> whole = rest.term();
    int at = rest.next();
    while (true) {
      Item item = lexemes.get(at).is(list.separator()) ? item(list, at + 1) : null;
      Term<?> longer = item == null ? opened(list, whole, at) : linked(list, List.of(item), whole);
      if (longer == null) {
        return atomic(whole, start, at);
      }
      whole = longer;
      at = item == null ? at + 2 : item.next;
    }
  }

  /**
   * Reads the {@code , X} of {@code Γ, X}, which books write for a context under a binder of the
   * type variable X.
   */
  private @Nullable Term<?> opened(ListNotation list, Term<?> context, int at) {
    return lexemes.get(at).is(list.separator())
            && lexemes.get(at + 1).literal() instanceof Var<?> name
            && List.of(list.separator(), list.close(), "▷")
                .contains(Spelling.usual(lexemes.get(at + 2).text()))
        ? grammar
            .scopes
            .ofNames(name.sort())
            .filter(kind -> kind.declared.entry().isEmpty() && kind.occursIn(context.sort()))
            .map(kind -> kind.opening(context.sort()).apply(context, name))
            .orElse(null)
        : null;
  }

  /** Reads a list in brackets whose rest is a metavariable. */
  private @Nullable Parse braced(ListNotation list, int start) {
    if (!lexemes.get(start).is(list.open())) {
      return null;
    }
    List<Item> items = new ArrayList<>();
    int at = start + 1;
    while (!list.restFirst() && !(isRest(list, at) && lexemes.get(at + 1).is(list.close()))) {
      Item item = item(list, at);
      if (item == null || !token(item.next, list.separator())) {
        return null;
      }
      items.add(item);
      at = item.next + 1;
    }
    if (!isRest(list, at)) {
      return null;
    }
    Term<?> rest = Objects.requireNonNull(lexemes.get(at).literal());
    Parse whole = atomic(linked(list, items, rest), start, at + 1);
    whole = list.restFirst() ? extended(list, whole, start) : whole;
    return token(whole.next(), list.close()) ? atomic(whole.term(), start, whole.next() + 1) : null;
  }

  private boolean isRest(ListNotation list, int at) {
    return lexemes.get(at).literal() instanceof Var<?> metavariable
        && metavariable.sort().equals(list.link().sort());
  }
}

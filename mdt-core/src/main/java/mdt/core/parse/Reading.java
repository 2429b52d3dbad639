package mdt.core.parse;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.notation.Template;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.print.Levels;
import mdt.core.text.Source;
import mdt.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * One run of the parser: precedence climbing in which the longest form wins. Forms may share any
 * prefix, since what is read at each place is remembered.
 */
final class Reading {
  private static final Map<Sort<?>, String> LITERALS =
      Map.of(
          Sort.NAME,
          "a variable",
          Sort.LABEL,
          "a capitalised name",
          Sort.INTEGER,
          "a number",
          Sort.TEXT,
          "a string",
          Sort.TRUTH,
          "true or false");

  private record Found(Term<?> term, int next, int level) {}

  private final Grammar grammar;
  private final Source source;
  private final List<Lexeme> lexemes;
  private final IdentityHashMap<Term<?>, Span> spans = new IdentityHashMap<>();
  private final Map<Sort<?>, Map<Long, Optional<Found>>> memo = new HashMap<>();
  private final Set<String> expected = new LinkedHashSet<>();
  private int furthest;

  Reading(Grammar grammar, Source source) {
    this.grammar = grammar;
    this.source = source;
    this.lexemes = new Lexer(grammar.tokens, grammar.aliases, source).all();
  }

  Parsed whole(Sort<?> sort) {
    Found found = term(sort, 0, Precedence.ANY);
    if (found != null && found.next() == lexemes.size() - 1) {
      return new Parsed(found.term(), source, spans);
    }
    if (found != null) {
      expect(found.next(), "the end of the text");
    }
    Lexeme culprit = lexemes.get(furthest);
    String seen =
        furthest == lexemes.size() - 1
            ? "the end of the text"
            : "'" + Ascii.truncate(culprit.text(), 40, "…") + "'";
    if (culprit.literal() == null
        && !culprit.text().isEmpty()
        && !grammar.tokens.contains(culprit.text())) {
      seen =
          String.format(
              "%s (U+%04X), which no loaded feature uses",
              seen.replaceAll("\\p{Cc}", "?"), culprit.text().codePointAt(0));
    }
    throw new SyntaxError(
        culprit.span(), "expected " + String.join(" or ", expected) + ", found " + seen);
  }

  private void expect(int at, String what) {
    if (at > furthest) {
      furthest = at;
      expected.clear();
    }
    if (at == furthest) {
      expected.add(what);
    }
  }

  private @Nullable Found term(Sort<?> sort, int at, int atLeast) {
    if (sort.isLiteral()) {
      return literal(sort, at, atLeast);
    }
    Map<Long, Optional<Found>> known = memo.computeIfAbsent(sort, unused -> new HashMap<>());
    long key = (long) at * (Precedence.ATOM + 3) + atLeast;
    // The empty entry also ends a cycle of sorts that start with each other.
    Optional<Found> earlier = known.putIfAbsent(key, Optional.empty());
    if (earlier != null) {
      return earlier.orElse(null);
    }
    Found found = start(sort, at, atLeast);
    for (Found longer = found; longer != null; longer = extend(sort, at, longer, atLeast)) {
      found = longer;
    }
    known.put(key, Optional.ofNullable(found));
    return found;
  }

  private @Nullable Found start(Sort<?> sort, int at, int atLeast) {
    List<String> before = at == furthest ? List.copyOf(expected) : List.of();
    ListNotation list = grammar.lists.get(sort);
    Found best = list == null ? null : list(list, at);
    for (Grammar.Form form : grammar.starting.getOrDefault(sort, List.of())) {
      int level =
          form.notation().fixity() == Notation.Fixity.BINDER
              ? Precedence.APPLICATION
              : form.notation().level();
      if (level >= atLeast) {
        best = longer(best, form(form, at, null, atLeast));
      }
    }
    Found inner = token(at, "(") ? term(sort, at + 1, Precedence.ANY) : null;
    if (inner != null && token(inner.next(), ")")) {
      best = longer(best, new Found(inner.term(), inner.next() + 1, Precedence.ATOM));
    }
    if (at == furthest) {
      expected.retainAll(before);
      if (atLeast <= Precedence.APPLICATION || atLeast == Precedence.ATOM) {
        expected.add("a term of sort " + sort);
      }
    }
    return best;
  }

  private @Nullable Found extend(Sort<?> sort, int start, Found left, int atLeast) {
    Found best = null;
    for (Grammar.Form form : grammar.continuing.getOrDefault(sort, List.of())) {
      Notation notation = form.notation();
      if (notation.level() >= atLeast
          && left.level() >= Levels.of(form.constructor(), notation, notation.template(), 0)) {
        best = longer(best, form(form, start, left, atLeast));
      }
    }
    return best != null && best.next() > left.next() ? best : null;
  }

  private static @Nullable Found longer(@Nullable Found first, @Nullable Found second) {
    return first == null || (second != null && second.next() > first.next()) ? second : first;
  }

  private @Nullable Found form(Grammar.Form form, int start, @Nullable Found left, int atLeast) {
    Constructor<?> constructor = form.constructor();
    Template template = form.notation().template();
    Term<?>[] arguments = new Term<?>[constructor.parameters().size()];
    int at = start;
    for (int i = 0; i < template.pieces().size(); i++) {
      if (template.pieces().get(i) instanceof Template.Hole hole) {
        Sort<?> sort = constructor.parameters().get(hole.index());
        int level =
            i == 0 && sort.isLiteral()
                ? atLeast
                : Levels.of(constructor, form.notation(), template, i);
        Found part = i == 0 && left != null ? left : term(sort, at, level);
        if (part == null) {
          return null;
        }
        arguments[hole.index()] = part.term();
        at = part.next();
      } else {
        String token = ((Template.Token) template.pieces().get(i)).text();
        // Any operator could follow a term; listing them all would hide what is missing.
        if (!((left != null && i == 1) ? lexemes.get(at).is(token) : token(at, token))) {
          return null;
        }
        at++;
      }
    }
    return placed(constructor.apply(arguments), start, at, form.notation().level());
  }

  private @Nullable Found list(ListNotation list, int start) {
    if (!token(start, list.open())) {
      return null;
    }
    int shift = list.restFirst() ? 1 : 0;
    List<Term<?>[]> items = new ArrayList<>();
    int at = start + 1;
    while (!token(at, list.close())) {
      if (!items.isEmpty() && !token(at++, list.separator())) {
        return null;
      }
      Term<?>[] item = new Term<?>[list.link().parameters().size()];
      for (Template.Piece piece : list.item().pieces()) {
        if (piece instanceof Template.Hole hole) {
          Found part = term(list.link().parameters().get(hole.index() + shift), at, Precedence.ANY);
          if (part == null) {
            return null;
          }
          item[hole.index() + shift] = part.term();
          at = part.next();
        } else if (!token(at++, ((Template.Token) piece).text())) {
          return null;
        }
      }
      items.add(item);
    }
    Term<?> whole = list.empty().apply();
    for (Term<?>[] item : list.restFirst() ? items : Lists.reverse(items)) {
      item[list.restFirst() ? 0 : item.length - 1] = whole;
      whole = list.link().apply(item);
    }
    return placed(whole, start, at + 1, Precedence.ATOM);
  }

  private @Nullable Found literal(Sort<?> sort, int at, int atLeast) {
    Lexeme lexeme = lexemes.get(at);
    Literal<?> literal = lexeme.literal();
    if (literal != null && literal.sort().equals(sort)) {
      return placed(literal, at, at + 1, Precedence.ATOM);
    }
    if (sort.equals(Sort.TRUTH)
        && (lexeme.text().equals("true") || lexeme.text().equals("false"))) {
      return placed(Sort.TRUTH.literal(lexeme.text().equals("true")), at, at + 1, Precedence.ATOM);
    }
    // Where an argument could start, a minus sign is the operator.
    if (sort.equals(Sort.INTEGER) && atLeast <= Precedence.APPLICATION && lexeme.is("-")) {
      Lexeme digits = lexemes.get(at + 1);
      Literal<?> size = digits.literal();
      if (size != null
          && size.value() instanceof BigInteger number
          && digits.span().start() == lexeme.span().end()) {
        return placed(Sort.INTEGER.literal(number.negate()), at, at + 2, Precedence.ATOM);
      }
    }
    expect(at, LITERALS.getOrDefault(sort, sort.name()));
    return null;
  }

  private boolean token(int at, String token) {
    boolean present = lexemes.get(at).is(token);
    if (!present) {
      expect(at, "'" + token + "'");
    }
    return present;
  }

  private Found placed(Term<?> term, int start, int next, int level) {
    spans.put(
        term,
        new Span(source, lexemes.get(start).span().start(), lexemes.get(next - 1).span().end()));
    return new Found(term, next, level);
  }
}

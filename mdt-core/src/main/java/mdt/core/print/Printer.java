package mdt.core.print;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import mdt.api.define.Part;
import mdt.api.limit.LimitExceeded;
import mdt.api.notation.ListNotation;
import mdt.api.notation.Notation;
import mdt.api.notation.Precedence;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;

/** Prints terms so that parsing gives them back, and formulas as a person would write them. */
public final class Printer {
  private static final int MOST_CHARACTERS = 50_000_000;
  private static final int BRIEF_CHARACTERS = 400;

  private final Language language;
  private final Map<Constructor<?>, Notation> notations = new HashMap<>();
  private final Map<Constructor<?>, ListNotation> lists = new HashMap<>();

  private Printer(Language language) {
    this.language = language;
    for (Part part : language.parts()) {
      notations.putAll(part.notations());
      for (ListNotation list : part.lists()) {
        lists.put(list.empty(), list);
        lists.put(list.link(), list);
      }
    }
  }

  /** Returns the printer for a language. */
  public static Printer of(Language language) {
    return new Printer(language);
  }

  /** Prints a term in full, or throws {@link LimitExceeded} if as a tree it is too large. */
  public String print(Term<?> term) {
    return whole(/* result= */ false, page -> page.term(term, Precedence.ANY));
  }

  /** Prints a formula in full. */
  public String print(Formula formula) {
    return whole(/* result= */ false, page -> page.formula(formula, /* nested= */ false));
  }

  /** Prints a program's result, in the short forms that the notation gives. */
  public String show(Term<?> term) {
    return whole(/* result= */ true, page -> page.term(term, Precedence.ANY));
  }

  /** Prints the start of a term, for a message. */
  public String brief(Term<?> term) {
    return start(page -> page.term(term, Precedence.ANY));
  }

  /** Prints a formula for a message, cutting each of its terms short. */
  public String brief(Formula formula) {
    Formula cut =
        formula instanceof Atom atom
            ? new Atom(
                atom.relation(), atom.arguments().stream().<Term<?>>map(this::abridged).toList())
            : formula;
    return print(cut);
  }

  private Term<?> abridged(Term<?> term) {
    String text = brief(term);
    return text.length() > BRIEF_CHARACTERS ? term.sort().variable(text) : term;
  }

  private String whole(boolean result, Consumer<Page> writing) {
    Page page = write(MOST_CHARACTERS, result, writing);
    if (page.isFull()) {
      throw new LimitExceeded(
          "printing limit: the term takes more than " + MOST_CHARACTERS + " characters");
    }
    return page.text.toString();
  }

  private String start(Consumer<Page> writing) {
    Page page = write(BRIEF_CHARACTERS, /* result= */ false, writing);
    return page.isFull()
        ? page.text.substring(0, page.text.offsetByCodePoints(BRIEF_CHARACTERS - 1, 1)) + "…"
        : page.text.toString();
  }

  private Page write(int room, boolean result, Consumer<Page> writing) {
    return DeepStack.call(
        () -> {
          Page page = new Page(language, notations, lists, room, result);
          writing.accept(page);
          return page;
        });
  }
}

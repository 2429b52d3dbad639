package mdt.api.notation;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How one constructor is written: a {@link Template} and how tightly it binds. Every sort also has
 * parentheses for grouping.
 */
public final class Notation {
  /** How a form groups with its neighbours. */
  public enum Fixity {
    /** Never needs parentheses. */
    ATOM,
    /** Starts with its own sort, and groups to the left. */
    LEFT,
    /** Starts with its own sort, and groups to the right. */
    RIGHT,
    /** Starts with its own sort, and does not chain. */
    NON_ASSOCIATIVE,
    /** Starts with a token, and ends with an operand that binds tighter. */
    PREFIX,
    /** Starts with a token, and reaches as far right as it can. */
    BINDER
  }

  private final Fixity fixity;
  private final int level;
  private final Template template;
  private final Map<Integer, Integer> operandLevels;
  private final @Nullable Template shown;

  private Notation(
      Fixity fixity,
      int level,
      Template template,
      Map<Integer, Integer> operandLevels,
      @Nullable Template shown) {
    this.fixity = fixity;
    this.level = level;
    this.template = template;
    this.operandLevels = operandLevels;
    this.shown = shown;
  }

  /**
   * Returns a notation of any fixity. The level is ignored for an atom or a binder, whose levels
   * are fixed.
   */
  public static Notation of(Fixity fixity, int level, Template template) {
    if (fixity == Fixity.ATOM || fixity == Fixity.BINDER) {
      return new Notation(
          fixity,
          fixity == Fixity.ATOM ? Precedence.ATOM : Precedence.ANY,
          template,
          Map.of(),
          null);
    }
    if (level <= Precedence.ANY || level >= Precedence.ATOM) {
      throw new IllegalArgumentException(
          "the level of \"" + template + "\" must be from 1 to 99, not " + level);
    }
    return new Notation(fixity, level, template, Map.of(), null);
  }

  private static Notation operator(Fixity fixity, int level, String template) {
    return of(fixity, level, Template.of(template));
  }

  /** A form that never needs parentheses: {@code "true"}, {@code "(_, _)"}, or {@code "_"}. */
  public static Notation atom(String template) {
    return operator(Fixity.ATOM, Precedence.ATOM, template);
  }

  /**
   * An infix or postfix form that groups to the left: {@code "_ + _"}, {@code "_ _"}, {@code "_
   * !"}.
   */
  public static Notation left(int level, String template) {
    return operator(Fixity.LEFT, level, template);
  }

  /** An infix form that groups to the right: {@code "_ -> _"}. */
  public static Notation right(int level, String template) {
    return operator(Fixity.RIGHT, level, template);
  }

  /** An infix form that does not chain: {@code "_ < _"}. */
  public static Notation nonAssociative(int level, String template) {
    return operator(Fixity.NON_ASSOCIATIVE, level, template);
  }

  /** A form such as {@code "fst _"}, whose last operand binds tighter than the level. */
  public static Notation prefix(int level, String template) {
    return operator(Fixity.PREFIX, level, template);
  }

  /**
   * A form that reaches as far right as it can: {@code "let _ in _"}. It may be an operator's right
   * operand, but needs parentheses as an argument.
   */
  public static Notation binder(String template) {
    return operator(Fixity.BINDER, Precedence.ANY, template);
  }

  /**
   * Returns this notation with a precedence level for one argument, counted from 0. A term that
   * binds less tightly than that level needs parentheses there.
   */
  public Notation operand(int index, int atLeast) {
    if (!template.holes().contains(index)
        || atLeast < Precedence.ANY
        || atLeast > Precedence.ATOM) {
      throw new IllegalArgumentException(
          "\"" + template + "\" cannot have argument " + index + " at level " + atLeast);
    }
    Map<Integer, Integer> levels = new HashMap<>(operandLevels);
    levels.put(index, atLeast);
    return new Notation(fixity, level, template, Map.copyOf(levels), shown);
  }

  /**
   * Returns this notation with a short form, such as {@code "<fun>"}, which is used when a
   * program's result is printed. The short form may leave arguments out, and is never parsed. It is
   * put in parentheses only if it contains a space.
   */
  public Notation shownAs(String shortForm) {
    return shownAs(Template.of(shortForm));
  }

  /** Like {@link #shownAs(String)}, for a {@link Template}. */
  public Notation shownAs(Template shortForm) {
    if (!template.holes().containsAll(shortForm.holes())) {
      throw new IllegalArgumentException(
          "\"" + shortForm + "\" has a hole that \"" + template + "\" lacks");
    }
    return new Notation(fixity, level, template, operandLevels, shortForm);
  }

  /** Returns how the form groups. */
  public Fixity fixity() {
    return fixity;
  }

  /** Returns how tightly the form binds. */
  public int level() {
    return level;
  }

  /** Returns the tokens and holes. */
  public Template template() {
    return template;
  }

  /** Returns the level set by {@link #operand} for an argument, if any. */
  public Optional<Integer> operandLevel(int index) {
    return Optional.ofNullable(operandLevels.get(index));
  }

  /** Returns the short form set by {@link #shownAs}, if any. */
  public Optional<Template> shown() {
    return Optional.ofNullable(shown);
  }

  @Override
  public String toString() {
    return template.toString();
  }
}

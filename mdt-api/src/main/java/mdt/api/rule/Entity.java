package mdt.api.rule;

import java.util.ArrayList;
import java.util.List;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Extra positions that a feature adds to judgments that it does not own. A store is an example:
 * with it, a step also takes a store and gives one. A rule that does not mention the entity passes
 * it on unchanged, so the rules of other features need no edit.
 *
 * <p>Entities of one kind, name and sort are equal wherever they were made. So a feature can refer
 * to another feature's entity by restating it.
 */
public abstract sealed class Entity<S> {
  private final String name;
  private final Sort<S> sort;

  private Entity(String name, Sort<S> sort) {
    if (name.isEmpty()
        || !Character.isLetter(name.charAt(0))
        || !name.chars().allMatch(Character::isLetterOrDigit)) {
      throw new IllegalArgumentException(
          "an entity's name is a letter and then letters and digits, not '" + name + "'");
    }
    this.name = name;
    this.sort = sort;
  }

  /** Returns an entity that has one value before a step and another after it, such as a store. */
  public static <S> Threaded<S> threaded(String name, Sort<S> sort) {
    return new Threaded<>(name, sort);
  }

  /** Returns an entity whose values a step may emit, such as exceptions or lines of output. */
  public static <S> Emitted<S> emitted(String name, Sort<S> sort) {
    return new Emitted<>(name, sort);
  }

  /** Returns an entity that a conclusion passes to its premises, such as a store typing. */
  public static <S> Inherited<S> inherited(String name, Sort<S> sort) {
    return new Inherited<>(name, sort);
  }

  /** Returns the entity's name, which a feature file writes after {@code @}. */
  public final String name() {
    return name;
  }

  /** Returns the sort of its values. */
  public final Sort<S> sort() {
    return sort;
  }

  /** Returns the positions that it adds to a judgment. */
  public abstract List<Position<?>> positions();

  /** Returns {@code threaded}, {@code emitted} or {@code inherited}. */
  public abstract String kind();

  /** See {@link #threaded}. */
  public static final class Threaded<S> extends Entity<S> {
    private Threaded(String name, Sort<S> sort) {
      super(name, sort);
    }

    /** Returns a step with the entity's values before and after it. */
    public Atom on(Atom step, Term<S> before, Term<S> after) {
      return step.with(this, List.of(before, after));
    }

    @Override
    public List<Position<?>> positions() {
      return List.of(Position.in(sort()), Position.out(sort()));
    }

    @Override
    public String kind() {
      return "threaded";
    }
  }

  /**
   * See {@link #emitted}. The entity's position holds the list of the values that a step emits. mdt
   * declares the sort of those lists.
   */
  public static final class Emitted<S> extends Entity<S> {
    private final Sort<Object> lists;
    private final Constructor0<Object> none;
    private final Constructor1<S, Object> one;
    private final Constructor2<S, Object, Object> more;

    private Emitted(String name, Sort<S> sort) {
      super(name, sort);
      lists = Sort.named("Emitted-" + name);
      none = lists.constructor("no-" + name);
      one = lists.constructor("one-" + name, sort);
      more = lists.constructor("more-" + name, sort, lists);
    }

    /** Says that a step emits this value. */
    public Atom on(Atom step, Term<S> value) {
      return step.with(this, List.of(one.of(value)));
    }

    /** Says that a step emits nothing. */
    public Atom nothingOn(Atom step) {
      return step.with(this, List.of(none.of()));
    }

    /** Returns the constructor of the empty list. */
    public Constructor<?> none() {
      return none;
    }

    /** Returns the constructor of a list of one value. */
    public Constructor<?> one() {
      return one;
    }

    /**
     * Returns the constructor that puts a value before a list. It is part of a language only if a
     * single step can emit several values.
     */
    public Constructor<?> more() {
      return more;
    }

    /** Returns the values that a list starts with, up to its end or a metavariable. */
    public List<Term<?>> values(Term<?> list) {
      List<Term<?>> values = new ArrayList<>();
      for (Term<?> rest = list; rest instanceof Node<?> node && node.arity() > 0; ) {
        values.add(node.argument(0));
        rest = more.built(node) ? node.argument(1) : none.of();
      }
      return values;
    }

    @Override
    public List<Position<?>> positions() {
      return List.of(Position.out(lists));
    }

    @Override
    public String kind() {
      return "emitted";
    }
  }

  /** See {@link #inherited}. */
  public static final class Inherited<S> extends Entity<S> {
    private Inherited(String name, Sort<S> sort) {
      super(name, sort);
    }

    /** Returns an atom with the entity's value added. */
    public Atom on(Atom atom, Term<S> value) {
      return atom.with(this, List.of(value));
    }

    @Override
    public List<Position<?>> positions() {
      return List.of(Position.in(sort()));
    }

    @Override
    public String kind() {
      return "inherited";
    }
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Entity<?> that
            && name.equals(that.name)
            && kind().equals(that.kind())
            && sort.equals(that.sort));
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  @Override
  public final String toString() {
    return name;
  }
}

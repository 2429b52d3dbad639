package mdt.api.define;

import java.util.List;
import java.util.Optional;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/**
 * A sort that has variables which binders can bind, as types and terms do. Composition derives
 * substitution for every constructor, with its lemmas.
 *
 * <p>A language may have one such sort whose variables are lower-case, and one whose variables are
 * capitalised.
 *
 * @param <N> the sort of the variables' names
 * @param <S> the sort that they stand for
 */
public final class VariableSort<N, S> {
  private final Constructor<S> variable;
  private final Optional<Constructor<?>> entry;

  private VariableSort(Constructor<S> variable, Optional<Constructor<?>> entry) {
    if (!variable.parameters().equals(List.of(Sort.NAME))
        && !variable.parameters().equals(List.of(Sort.LABEL))) {
      throw new IllegalArgumentException(
          "a variable has one argument, a Name or a Label, unlike " + variable);
    }
    this.variable = variable;
    this.entry = entry;
  }

  /**
   * Declares that the terms built by this constructor are variables. An occurrence that no binder
   * binds stays a plain name.
   */
  public static <N, S> VariableSort<N, S> of(Constructor1<N, S> variable) {
    return new VariableSort<>(variable, Optional.empty());
  }

  /** Like {@link #of}, but checks the constructor's sorts at run time. */
  public static <S> VariableSort<?, S> checked(Constructor<S> variable) {
    return new VariableSort<>(variable, Optional.empty());
  }

  /**
   * Returns these variables with a sort of contexts that binds them. In {@code Γ, x : T ⊢ e : S},
   * the entry for x then binds x in the other positions of the judgment.
   *
   * @param link the constructor that extends a context. Its arguments are the shorter context, the
   *     name, and what is known of the variable, such as its type
   */
  public VariableSort<N, S> in(Constructor<?> link) {
    List<Sort<?>> parts = link.parameters();
    if (parts.size() != 3 || !parts.get(0).equals(link.sort()) || !parts.get(1).equals(names())) {
      throw new IllegalArgumentException(
          link + " does not add to a context a " + names() + " and one term");
    }
    return new VariableSort<>(variable, Optional.of(link));
  }

  /** Returns the constructor of a variable as it is written. */
  public Constructor<S> variable() {
    return variable;
  }

  /** Returns the sort that the variables stand for. */
  public Sort<S> sort() {
    return variable.sort();
  }

  /** Returns the sort of their names. */
  public Sort<?> names() {
    return variable.parameters().get(0);
  }

  /** Returns the constructor that adds an entry to a context, if {@link #in} gave one. */
  public Optional<Constructor<?>> entry() {
    return entry;
  }

  /** {@code [x ↦ replacement]body}, for use in rules and theorems. */
  public <B> Term<B> substitute(Term<N> name, Term<S> replacement, Term<B> body) {
    return substitution(body.sort()).apply(name, replacement, body);
  }

  /** Returns the function symbol that {@link #substitute} applies to a body of this sort. */
  public <B> Constructor<B> substitution(Sort<B> body) {
    return body.function("↦", List.of(names(), sort(), body));
  }

  @Override
  public String toString() {
    return "the variables of " + sort();
  }
}

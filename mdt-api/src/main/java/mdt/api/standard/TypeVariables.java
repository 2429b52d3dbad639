package mdt.api.standard;

import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.define.VariableSort;
import mdt.api.syntax.Label;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;

/** Type variables, for features that bind one. They work on both foundations. */
public final class TypeVariables {
  /** The variables. A capitalised name that nothing binds stays a named type. */
  public static final VariableSort<Label, Typ> TYPE_VARIABLE =
      VariableSort.of(Vocabulary.NAMED_TYPE);

  /** The fragment to include. */
  public static final Fragment TYPE_VARIABLES =
      new Fragment("type-variables", TypeVariables::define);

  /** The name of a type variable, shown as {@code X}. */
  public static final Var<Label> X = Sort.LABEL.variable("X");

  /** The name of a type variable, shown as {@code Y}. */
  public static final Var<Label> Y = Sort.LABEL.variable("Y");

  private TypeVariables() {}

  private static void define(Definition fragment) {
    fragment.variables(TYPE_VARIABLE);
  }
}

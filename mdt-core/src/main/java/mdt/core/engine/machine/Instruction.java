package mdt.core.engine.machine;

import mdt.api.rule.Primitive;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.core.term.scope.VariableKind;

/** One instruction of a compiled rule. Its numbers are registers, each of which holds a term. */
@SuppressWarnings(
    "ArrayRecordComponent") // Instructions are never compared, and are read very often.
public sealed interface Instruction {
  /** Fails unless the term has this constructor, and puts its arguments from {@code to} on. */
  record Unpack(int from, Constructor<?> constructor, int to) implements Instruction {}

  /** Fails unless the two terms are equal or, if so told, different. */
  record Compare(int left, int right, boolean equal) implements Instruction {}

  record Load(Term<?> constant, int to) implements Instruction {}

  record Build(Constructor<?> constructor, int[] from, int to) implements Instruction {}

  /** Shifts or substitutes. */
  record Apply(Constructor<?> function, int[] from, int to) implements Instruction {}

  /** Fails unless the term is a shift of another, and puts that one in {@code to}. */
  record Unshift(VariableKind kind, int cutoff, int from, int to) implements Instruction {}

  /**
   * Asks a judgment, and puts each answer's outputs from {@code to} on.
   *
   * @param onlyHandedUp whether nothing but the conclusion, of another judgment, has a use for them
   */
  record Call(Procedure callee, int[] from, int to, boolean onlyHandedUp) implements Instruction {}

  record Compute(Primitive primitive, int[] from, int to) implements Instruction {}
}

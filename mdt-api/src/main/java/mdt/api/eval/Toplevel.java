package mdt.api.eval;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.Supplier;
import mdt.api.algebra.Fix;
import mdt.api.syntax.Term;

/**
 * Compiles programs by an evaluation algebra, and keeps the variables of declarations from one to
 * the next. One thread at a time may use it, and the code that it gives.
 */
public final class Toplevel {
  private final Evaluation algebra;
  private final Names names = new Names();
  private final CallStack calls = new CallStack();
  private final Scope scope;
  private Object[] variables = {};

  Toplevel(Evaluation algebra) {
    this.algebra = algebra;
    this.scope = new Scope(algebra, names, calls, null);
  }

  /**
   * Folds the algebra over a program. The supplier runs it and gives its value as a term, in which
   * each function is a metavariable named {@code <fun>}. There is none if a case is missing.
   */
  public Optional<Supplier<Term<?>>> compile(Term<?> program) {
    Names.Mark before = names.mark();
    try {
      Code code = fold(program);
      return Optional.of(
          () -> algebra.toTerm(code.run(start()), program.sort(), new IdentityHashMap<>()));
    } catch (NoCase missing) {
      return Optional.empty();
    } finally {
      names.rewind(before);
    }
  }

  /** Runs a declaration and keeps its variables, unless it throws or a case is missing. */
  public boolean declare(Term<?> declaration) {
    Names.Mark kept = names.mark();
    try {
      Code code = fold(declaration);
      Object[] frame = start();
      code.run(frame);
      variables = frame;
      kept = names.mark();
      return true;
    } catch (NoCase missing) {
      return false;
    } finally {
      names.rewind(kept);
    }
  }

  private Code fold(Term<?> term) {
    return Fix.fold(Meaning.ALGEBRA, term).compile(algebra.code(), scope);
  }

  private Object[] start() {
    calls.clear();
    return Arrays.copyOf(variables, scope.frameSize());
  }
}

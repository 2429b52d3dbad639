package mdt.api.eval;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compiles programs by an evaluation algebra, and keeps the variables of earlier declarations in
 * scope. Neither it nor the code that it returns may be used by two threads at once.
 */
public final class Toplevel {
  private final Evaluation algebra;
  private final SymbolTable names = new SymbolTable();
  private final RuntimeState state;
  private final Scope scope;
  private Object[] variables = {};

  Toplevel(Evaluation algebra, @Nullable GeneralCase general) {
    this.algebra = algebra;
    Linker linker = new Linker(algebra, general);
    this.state = linker.state;
    this.scope = new Scope(linker, names, null, /* inTailPosition= */ false);
  }

  /**
   * Compiles a program, or returns nothing if some constructor has no case. The supplier runs the
   * program and returns its value as a term, in which each function is a metavariable named {@code
   * <fun>}.
   */
  public Optional<Supplier<Term<?>>> compile(Term<?> program) {
    return compile(program, unheard -> {});
  }

  /**
   * Compiles a program that reports what it emits. Each run starts with the entities' initial
   * values, and may throw {@link Aborted}.
   */
  public Optional<Supplier<Term<?>>> compile(Term<?> program, Consumer<Emission> output) {
    SymbolTable.Mark before = names.mark();
    try {
      Code code = fold(program);
      return Optional.of(
          () ->
              algebra.toTerm(
                  state.run(code, start(), output), program.sort(), new IdentityHashMap<>()));
    } catch (NoCase missing) {
      return Optional.empty();
    } finally {
      names.rewind(before);
    }
  }

  /**
   * Runs a declaration, and keeps its variables for later programs. It returns false if some
   * constructor has no case. In that event, or if the declaration throws, no variable is kept.
   */
  public boolean declare(Term<?> declaration) {
    SymbolTable.Mark kept = names.mark();
    try {
      Code code = fold(declaration);
      Object[] frame = start();
      state.run(code, frame, unheard -> {});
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
    return Meaning.of(term).code(scope);
  }

  private Object[] start() {

    return Arrays.copyOf(variables, scope.frameSize());
  }
}

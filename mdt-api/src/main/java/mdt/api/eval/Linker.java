package mdt.api.eval;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mdt.api.rule.Entity;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The services that code compiled by a {@link GeneralCase} may use while it runs. */
public final class Linker {
  static {
    // Java optimises a deep recursion on the way down, assuming only the classes loaded so far. If
    // one of these classes were first loaded at the bottom, every frame would fall back to the
    // interpreter on the way up, which takes ten times as long.
    try {
      for (Class<?> type :
          List.of(
              TailCall.class,
              AbortSignal.class,
              Caught.class,
              Routine.class,
              Cell.class,
              Data.class)) {
        MethodHandles.lookup().ensureInitialized(type);
      }
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("a class of this package is out of reach", impossible);
    }
  }

  /**
   * Compiled code that is called like a function. The argument is the frame to run in, whose first
   * slots hold the routine's variables.
   */
  public record Routine(Code body, int frameSize) implements Callable {
    @Override
    public Object enter(Object frame) {
      return body.run((Object[]) frame);
    }
  }

  /** The term that made a function, and the values of the variables that it captured. */
  public record Origin(Node<?> term, Map<Name, Object> variables) {}

  /** What {@link #attempt} returns for code that aborted with a value. */
  public record Caught(Object value) {}

  final Evaluation algebra;
  final @Nullable GeneralCase general;
  final RuntimeState state;

  Linker(Evaluation algebra, @Nullable GeneralCase general) {
    this.algebra = algebra;
    this.general = general;
    this.state = new RuntimeState(algebra);
  }

  /**
   * Compiles a term with these variables in scope. It returns nothing if some constructor has no
   * case.
   */
  public Optional<Routine> compile(Term<?> term, List<Name> variables) {
    Scope scope = new Scope(this, new SymbolTable(), null, /* inTailPosition= */ true);
    variables.forEach(variable -> scope.names.bind(variable, scope, scope.newSlot()));
    try {
      return Optional.of(new Routine(Meaning.of(term).code(scope), scope.frameSize()));
    } catch (NoCase missing) {
      return Optional.empty();
    }
  }

  /**
   * Turns the root of a run-time value back into a term, using {@code parts} for what is below the
   * root. A function becomes the metavariable {@code <fun>}.
   */
  public Term<?> readBack(Object value, Sort<?> sort, Function<Object, Term<?>> parts) {
    return algebra.read(value, sort, parts);
  }

  /** Says where a value comes from, if {@link Scope#closure} made it. */
  public static Optional<Origin> origin(Object value) {
    return value instanceof CompiledClosure closure
        ? Optional.of(closure.origin())
        : Optional.empty();
  }

  /** Returns the cell that holds an entity. Each run starts with this value in it. */
  public Cell cell(Entity<?> entity, Object initial) {
    return state.cell(entity, initial);
  }

  /** Emits a value. */
  public void emit(Entity.Emitted<?> entity, Object value) {
    state.emit(entity, value);
  }

  /** Returns what to throw to abort with a value. */
  public static RuntimeException abort(Entity.Emitted<?> entity, Object value) {
    return new AbortSignal(entity, value);
  }

  /**
   * Runs code that is not in tail position, and returns its value. If the code aborts with this
   * entity, the result is a {@link Caught}.
   */
  public Object attempt(Entity.Emitted<?> entity, Code code, Object[] frame) {
    int depth = state.calls.depth();
    try {
      return code.run(frame);
    } catch (AbortSignal signal) {
      if (!signal.entity.equals(entity)) {
        throw signal;
      }
      state.calls.unwindTo(depth);
      return new Caught(signal.value);
    }
  }
}

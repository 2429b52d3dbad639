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

/** What the code of a {@link GeneralCase} can ask for while it runs. */
public final class Linker {
  static {
    // Java compiles code on the way down a deep recursion, for the classes that it knows by then.
    // If another first comes up at the bottom, each frame goes back to the interpreter on the way
    // up, which takes ten times as long.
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
   * Compiled code that is called like a function. Its argument is its frame, which starts with its
   * variables.
   */
  public record Routine(Code body, int frameSize) implements Callable {
    @Override
    public Object enter(Object frame) {
      return body.run((Object[]) frame);
    }
  }

  /** The term that made a function, and the values of the variables that it captured. */
  public record Origin(Node<?> term, Map<Name, Object> variables) {}

  /** Stands for the value of code that aborted. */
  public record Caught(Object value) {}

  final Evaluation algebra;
  final @Nullable GeneralCase general;
  final RuntimeState state;

  Linker(Evaluation algebra, @Nullable GeneralCase general) {
    this.algebra = algebra;
    this.general = general;
    this.state = new RuntimeState(algebra);
  }

  /** Compiles a term with these variables in scope, unless a case is missing. */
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
   * Reads one level of a value back, given a way to read its parts. A function becomes a
   * metavariable.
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
   * Runs code that is not in tail position, and gives its value or else what it aborted with, as
   * {@link Caught}.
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

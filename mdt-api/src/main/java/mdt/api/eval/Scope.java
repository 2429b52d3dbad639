package mdt.api.eval;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import mdt.api.rule.Entity;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the operands of a construct, and knows the variables in scope. It is the recursive call
 * of the evaluation algebra.
 *
 * <p>A scope exists only during compilation. So call it in the case itself, and not in the code
 * that the case returns.
 *
 * <p>Once a case binds a variable, every operand that is compiled afterwards sees that variable,
 * until the case of the enclosing expression returns.
 */
public final class Scope {
  final Linker linker;
  final SymbolTable names;

  /** The construct whose case is running. */
  @Nullable Meaning compiling;

  private final @Nullable Scope outer;
  private final Map<SymbolTable.Binding, Integer> captured = new LinkedHashMap<>();
  private int slots;
  private int selfSlot = -1;
  private boolean inTailPosition;

  Scope(Linker linker, SymbolTable names, @Nullable Scope outer, boolean inTailPosition) {
    this.linker = linker;
    this.names = names;
    this.outer = outer;
    this.inTailPosition = inTailPosition;
  }

  /** Compiles an expression whose value the case goes on to use. */
  public Code code(Operand<?> expression) {
    return names.block(() -> declare(expression));
  }

  /**
   * Compiles an expression in tail position: the case must return its result unchanged. Calls in
   * tail position use no stack.
   */
  public Code tail(Operand<?> expression) {
    return names.block(() -> expression.meaning().code(this));
  }

  /** Compiles a declaration or an environment, and keeps its variables in scope. */
  public Code declare(Operand<?> declaration) {
    return declare(declaration.meaning());
  }

  Code declare(Meaning declaration) {
    boolean wasTail = inTailPosition;
    inTailPosition = false;
    Code code = declaration.code(this);
    inTailPosition = wasTail;
    return code;
  }

  /** Compiles a pattern, and keeps its variables in scope. */
  public Matcher match(Operand<?> pattern) {
    return pattern.meaning().matcher(this);
  }

  /** Compiles an expression in tail position, with variables that only it sees. */
  public Branch branch(List<Operand<Name>> variables, Operand<?> body) {
    return names.block(
        () -> {
          int[] bound = new int[variables.size()];
          for (int i = 0; i < bound.length; i++) {
            bound[i] = bind(variables.get(i));
          }
          return new Branch(bound, tail(body));
        });
  }

  /** Returns the value of a literal argument. */
  public <S> S literal(Sort<S> sort, Operand<S> literal) {
    return sort.valueOf(literal.literal());
  }

  /**
   * Returns an operand as a term. This is for an operand that is never evaluated, such as a type or
   * a label.
   */
  public Term<?> term(Operand<?> annotation) {
    return names.shared(
        annotation.sort().isLiteral() ? annotation.literal() : annotation.meaning().rebuild());
  }

  /** Brings a variable into scope, and returns the slot of the frame that code must fill. */
  public int bind(Operand<Name> variable) {
    names.bind(literal(Sort.NAME, variable), this, slots);
    return slots++;
  }

  /** Brings a variable into scope, and returns a pattern that binds any value to it. */
  public Matcher binder(Operand<Name> variable) {
    return new VariablePattern(bind(variable));
  }

  /** Hides every variable bound so far, for a construct that brings its own environment. */
  public void hideVariables() {
    names.hideAll();
  }

  /** Returns code that reads a variable. */
  public Code variable(Operand<Name> variable) {
    SymbolTable.Binding binding = names.find(literal(Sort.NAME, variable));
    if (binding == null) {
      return frame -> {
        throw new Stuck();
      };
    }
    int slot = slotOf(binding);
    return frame -> frame[slot];
  }

  /** Returns code that applies a function to an argument, as a tail call where it can. */
  public Code call(Code function, Code argument) {
    if (inTailPosition) {
      return frame -> new TailCall(function.run(frame), argument.run(frame));
    }
    CallStack stack = linker.state.calls;
    return frame -> stack.call(function.run(frame), argument.run(frame));
  }

  /** Returns the cell that holds a threaded entity. Each run starts with this value in it. */
  public Cell cell(Entity.Threaded<?> entity, Object initial) {
    return linker.cell(entity, initial);
  }

  /** Returns code that computes a value, emits it, and returns it. */
  public Code emit(Entity.Emitted<?> entity, Code value) {
    RuntimeState shared = linker.state;
    return frame -> {
      Object emitted = value.run(frame);
      shared.emit(entity, emitted);
      return emitted;
    };
  }

  /**
   * Returns code that computes a value, and abandons all work up to the nearest {@link #catching}.
   */
  public Code abort(Entity.Emitted<?> entity, Code value) {
    return frame -> {
      throw new AbortSignal(entity, value.run(frame));
    };
  }

  /**
   * Returns code that runs the body, and runs the handler if the body aborts with this entity.
   *
   * @param handler compiles the handler, which is in tail position. It is given code that returns
   *     the caught value
   */
  public Code catching(Entity.Emitted<?> entity, Operand<?> body, UnaryOperator<Code> handler) {
    Code attempt = code(body);
    int slot = slots++;
    Code recovery = handler.apply(frame -> frame[slot]);
    Linker shared = linker;
    return frame -> {
      Object result = shared.attempt(entity, attempt, frame);
      if (result instanceof Linker.Caught caught) {
        frame[slot] = caught.value();
        return recovery.run(frame);
      }
      return result;
    };
  }

  /** Opens the scope of a function's parameter and body. Finish it with {@link #closure}. */
  public Scope function() {
    Scope inner = new Scope(linker, names, this, /* inTailPosition= */ true);
    inner.compiling = compiling;
    return inner;
  }

  /** In a function's scope, binds a variable to the function itself. */
  public void bindSelf(Operand<Name> variable) {
    selfSlot = bind(variable);
  }

  /**
   * Finishes a function's scope, and returns the code that makes the closure. That code runs in the
   * enclosing scope.
   */
  public Code closure(Matcher parameter, Code body) {
    int[] from = new int[captured.size()];
    int[] to = new int[captured.size()];
    int next = 0;
    for (Map.Entry<SymbolTable.Binding, Integer> capture : captured.entrySet()) {
      from[next] = Objects.requireNonNull(outer).slotOf(capture.getKey());
      to[next++] = capture.getValue();
    }
    CompiledClosure.Lambda lambda =
        new CompiledClosure.Lambda(Objects.requireNonNull(compiling).term(), captured);
    int size = slots;
    int self = selfSlot;
    return frame -> {
      Object[] own = new Object[size];
      for (int i = 0; i < from.length; i++) {
        own[to[i]] = frame[from[i]];
      }
      CompiledClosure closure = new CompiledClosure(own, parameter, body, lambda);
      if (self >= 0) {
        own[self] = closure;
      }
      return closure;
    };
  }

  int newSlot() {
    return slots++;
  }

  int slotOf(SymbolTable.Binding binding) {
    return binding.owner == this
        ? binding.slot
        : captured.computeIfAbsent(binding, unused -> slots++);
  }

  int frameSize() {
    return slots;
  }
}

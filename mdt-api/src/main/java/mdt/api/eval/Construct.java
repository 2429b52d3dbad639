package mdt.api.eval;

import java.util.OptionalInt;
import java.util.function.Supplier;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A term that a {@link GeneralCase} is to compile, with its scope. A feature's case sees only
 * abstract operands, but a general case may inspect the term, and compile other terms in its place.
 */
public final class Construct {
  private final Meaning meaning;
  private final Scope scope;

  Construct(Meaning meaning, Scope scope) {
    this.meaning = meaning;
    this.scope = scope;
  }

  /** Returns the term. */
  public Node<?> term() {
    return meaning.term();
  }

  /** Returns the scope, whose methods compile calls and emissions. */
  public Scope scope() {
    return scope;
  }

  /** Returns the services that the compiled code may use while it runs. */
  public Linker linker() {
    return scope.linker;
  }

  /**
   * Compiles a term by the case that a feature wrote for its constructor. If there is no such case,
   * the whole compilation is abandoned.
   */
  public Code written(Node<?> term) {
    return Meaning.of(term).byCase(scope.linker.algebra.code(), scope);
  }

  /** Compiles this pattern by the case that a feature wrote for its constructor. */
  public Matcher writtenPattern() {
    return meaning.byCase(scope.linker.algebra.patterns(), scope);
  }

  /** Compiles a term as {@link Scope#code} does an operand. */
  public Code code(Term<?> term) {
    return block(() -> scope.declare(Meaning.of(term)));
  }

  /** Compiles a term as {@link Scope#tail} does an operand. */
  public Code tail(Term<?> term) {
    return block(() -> Meaning.of(term).code(scope));
  }

  /** Compiles a term as {@link Scope#match} does an operand. */
  public Matcher match(Term<?> pattern) {
    return Meaning.of(pattern).matcher(scope);
  }

  /** Runs a job, and then forgets the variables that it bound or hid. */
  public <R> R block(Supplier<R> job) {
    return scope.names.block(job);
  }

  /** Returns a new slot of the frame. */
  public int slot() {
    return scope.newSlot();
  }

  /** Brings a variable into scope, as a name for a slot. */
  public void bind(Name variable, int slot) {
    scope.names.bind(variable, scope, slot);
  }

  /** Returns the slot of a variable, if it is in scope. */
  public OptionalInt slotOf(Name variable) {
    return slotOf(scope.names.find(variable));
  }

  /**
   * Like {@link #slotOf}, but also finds a variable that {@link Scope#hideVariables} has hidden.
   */
  public OptionalInt slotOfHidden(Name variable) {
    return slotOf(scope.names.newest(variable));
  }

  private OptionalInt slotOf(SymbolTable.@Nullable Binding binding) {
    return binding == null ? OptionalInt.empty() : OptionalInt.of(scope.slotOf(binding));
  }
}

package mdt.api.eval;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import mdt.api.syntax.Name;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The variables visible while a program is compiled, each found in constant time. */
final class SymbolTable {
  /** A variable's slot in the frame of the function that binds it. */
  static final class Binding {
    final Scope owner;
    final int slot;
    final Name name;
    private final int age;
    private final @Nullable Binding shadowed;

    private Binding(Name name, Scope owner, int slot, int age, @Nullable Binding shadowed) {
      this.name = name;
      this.owner = owner;
      this.slot = slot;
      this.age = age;
      this.shadowed = shadowed;
    }
  }

  private final Map<Name, Binding> newest = new HashMap<>();
  private final Deque<Binding> bound = new ArrayDeque<>();
  private final Map<Term<?>, Term<?>> annotations = new HashMap<>();
  private int hiddenBelow;

  void bind(Name name, Scope owner, int slot) {
    Binding binding = new Binding(name, owner, slot, bound.size(), newest.get(name));
    bound.push(binding);
    newest.put(name, binding);
  }

  @Nullable Binding newest(Name name) {
    return newest.get(name);
  }

  @Nullable Binding find(Name name) {
    Binding binding = newest.get(name);
    return binding == null || binding.age < hiddenBelow ? null : binding;
  }

  /**
   * Returns one object for all equal annotations, so that comparing them at run time is instant.
   */
  Term<?> shared(Term<?> annotation) {
    return annotations.computeIfAbsent(annotation, first -> first);
  }

  void hideAll() {
    hiddenBelow = bound.size();
  }

  /** A state of the table, to which {@link #rewind} can return. */
  record Mark(int bound, int hiddenBelow) {}

  Mark mark() {
    return new Mark(bound.size(), hiddenBelow);
  }

  void rewind(Mark mark) {
    while (bound.size() > mark.bound()) {
      Binding binding = bound.pop();
      if (binding.shadowed == null) {
        newest.remove(binding.name);
      } else {
        newest.put(binding.name, binding.shadowed);
      }
    }
    hiddenBelow = mark.hiddenBelow();
  }

  /** Runs the body, and then forgets what it bound or hid. */
  <R> R block(Supplier<R> body) {
    Mark before = mark();
    R result = body.get();
    rewind(before);
    return result;
  }
}

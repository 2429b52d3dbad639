package mdt.core.eval;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mdt.api.eval.Aborted;
import mdt.api.eval.Emission;
import mdt.api.eval.Toplevel;
import mdt.api.limit.LimitExceeded;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs by a language's algebra, written and derived, and keeps the variables of
 * declarations. One thread at a time may use it.
 */
public final class Evaluator {
  private final Toplevel toplevel;
  private final @Nullable Dispatcher dispatcher;
  private final ForeignRuleFilter filter;
  private long emitted;

  Evaluator(Toplevel toplevel, @Nullable Dispatcher dispatcher, ForeignRuleFilter filter) {
    this.filter = filter;
    this.toplevel = toplevel;
    this.dispatcher = dispatcher;
  }

  /** Compiles a program, unless the rules must run it. Running it may yet throw {@link Restart}. */
  public Optional<Supplier<Term<?>>> compile(Term<?> program, Consumer<Emission> output) {
    if (!filter.admits(program)) {
      return Optional.empty();
    }
    try {
      if (dispatcher != null
          && program instanceof Node<?> root
          && dispatcher.plans.of(root.constructor()).get(0) instanceof Action.ByRules) {
        return Optional.empty();
      }
      Consumer<Emission> counting =
          one -> {
            output.accept(new Emission(one.entity(), exact(one.value())));
            emitted++;
          };
      return guarded(() -> toplevel.compile(program, counting))
          .map(
              code ->
                  () -> {
                    emitted = 0;
                    try {
                      return exact(guarded(code));
                    } catch (Aborted uncaught) {
                      exact(uncaught.emission().value());
                      throw uncaught;
                    }
                  });
    } catch (Restart atOnce) {
      return Optional.empty();
    }
  }

  /** Runs a declaration and keeps its variables, unless the rules must run it. */
  public boolean declare(Term<?> declaration) {
    try {
      boolean kept = filter.admits(declaration) && guarded(() -> toplevel.declare(declaration));
      if (kept) {
        filter.declare(declaration);
      }
      return kept;
    } catch (Restart byRules) {
      return false;
    }
  }

  /**
   * Tells whether any code that it has compiled is derived. Such code is never to blame, since the
   * rules can take over.
   */
  public boolean hasDerived() {
    return dispatcher != null && dispatcher.hasDerived;
  }

  /** Counts what the last run has emitted, which the rules must not emit again. */
  public long emitted() {
    return emitted;
  }

  /** A written case may throw anything at a derived value that it does not expect. */
  private <T> T guarded(Supplier<T> job) {
    try {
      if (dispatcher != null) {
        dispatcher.startAfresh();
      }
      return job.get();
    } catch (Aborted | CancellationException | LimitExceeded ended) {
      throw ended;
    } catch (RuntimeException | StackOverflowError failed) {
      if (!hasDerived()) {
        throw failed;
      }
      throw new Restart(failed);
    }
  }

  /** Refuses a result that would show an environment that lacks some variables, or a hole. */
  private Term<?> exact(Term<?> result) {
    Dispatcher own = dispatcher;
    if (own == null || !own.hasDerived) {
      return result;
    }
    Set<Term<?>> passed = Sets.newIdentityHashSet();
    Deque<Term<?>> pending = new ArrayDeque<>(List.of(result));
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof Node<?> node
          && own.plans.semantics.holdsCode(node.sort())
          && passed.add(node)) {
        if (own.isPartial(node) || ValueHoles.nameOf(node) != null || ValueHoles.isGiven(node)) {
          throw new Restart();
        }
        own.plans
            .semantics
            .shown(node.constructor())
            .forEach(position -> pending.push(node.argument(position)));
      }
    }
    return result;
  }
}

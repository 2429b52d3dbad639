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
    Consumer<Emission> counting =
        one -> {
          output.accept(new Emission(one.entity(), requireComplete(one.value())));
          emitted++;
        };
    try {
      if (dispatcher != null
          && program instanceof Node<?> root
          && dispatcher.plans.of(root.constructor()).get(0) instanceof Action.ByRules) {
        return Optional.empty();
      }
      return restartingOnFailure(() -> toplevel.compile(program, counting))
          .map(code -> () -> run(code));
    } catch (Restart atOnce) {
      return Optional.empty();
    }
  }

  private Term<?> run(Supplier<Term<?>> code) {
    emitted = 0;
    try {
      return requireComplete(restartingOnFailure(code));
    } catch (Aborted uncaught) {
      requireComplete(uncaught.emission().value());
      throw uncaught;
    }
  }

  /** Runs a declaration and keeps its variables, unless the rules must run it. */
  public boolean declare(Term<?> declaration) {
    try {
      boolean declared =
          filter.admits(declaration) && restartingOnFailure(() -> toplevel.declare(declaration));
      if (declared) {
        filter.declare(declaration);
      }
      return declared;
    } catch (Restart byRules) {
      return false;
    }
  }

  /**
   * Tells whether any code that it has compiled is derived. If so, a wrong or stuck run may be the
   * derivation's fault, and the rules should run the program again.
   */
  public boolean hasDerived() {
    return dispatcher != null && dispatcher.hasDerived;
  }

  /** Counts what the last run has emitted, which the rules must not emit again. */
  public long emitted() {
    return emitted;
  }

  /**
   * Runs a job. A written case may throw anything when it meets a value from a derived case. So
   * once there is derived code, an unexpected exception means a restart.
   */
  private <T> T restartingOnFailure(Supplier<T> job) {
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

  /** Restarts if the result would show a hole, or an environment that lacks some variables. */
  private Term<?> requireComplete(Term<?> result) {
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
        if (own.isPartial(node) || ValueHoles.isHole(node) || ValueHoles.hasLiteralHole(node)) {
          throw new Restart();
        }
        for (int position : own.plans.semantics.shown(node.constructor())) {
          pending.push(node.argument(position));
        }
      }
    }
    return result;
  }
}

package mdt.core.derive;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns of one inference, which are metavariables with negative serials, and their
 * unification.
 */
@SuppressWarnings("ReferenceEquality") // Terms share their parts, and each is visited once.
final class Holes {
  private static final int NODES_BEFORE_SHARING = 50;

  /** Equations that wait because a call is on an unknown. */
  private record Waiting(Term<?> left, Term<?> right, @Nullable Waiting rest) {}

  /** A state to go back to. */
  record Mark(int filled, @Nullable Waiting waiting) {}

  private final Scopes scopes;
  private final List<@Nullable Term<?>> fillings = new ArrayList<>();
  private final List<Var<?>> filled = new ArrayList<>();
  private @Nullable Waiting waiting;
  private @Nullable Map<Term<?>, Term<?>> unified;
  private int visited;

  /** Whether the last unification failed its occurs check. */
  boolean cyclic;

  Holes(Scopes scopes) {
    this.scopes = scopes;
  }

  Var<?> fresh(Sort<?> sort) {
    fillings.add(null);
    return sort.variable("?").withSerial(-fillings.size());
  }

  static boolean isHole(Term<?> term) {
    return term instanceof Var<?> variable && variable.serial() < 0;
  }

  Mark mark() {
    return new Mark(filled.size(), waiting);
  }

  boolean waitsSince(Mark mark) {
    return waiting != mark.waiting();
  }

  void undo(Mark mark) {
    while (filled.size() > mark.filled()) {
      fillings.set(-filled.remove(filled.size() - 1).serial() - 1, null);
    }
    waiting = mark.waiting();
  }

  /** Follows filled holes. */
  Term<?> current(Term<?> term) {
    Term<?> now = term;
    for (Term<?> next = filling(now); next != null; next = filling(now)) {
      now = next;
    }
    return now;
  }

  private @Nullable Term<?> filling(Term<?> term) {
    return isHole(term) ? fillings.get(-((Var<?>) term).serial() - 1) : null;
  }

  /** Follows filled holes, and carries out a call at the root if it can. */
  Term<?> opened(Term<?> term) {
    Term<?> now = current(term);
    return now.isCall() ? resolve(now) : now;
  }

  /** Returns a term with all that is known put in. */
  Term<?> resolve(Term<?> term) {
    return resolve(term, hole -> hole, new IdentityHashMap<>());
  }

  /** Does so, with other terms for the holes that are left. */
  Term<?> resolve(
      Term<?> term, UnaryOperator<Term<?>> open, IdentityHashMap<Term<?>, Term<?>> done) {
    Term<?> now = current(term);
    if (!(now instanceof Node<?> node) || (node.isGround() && !node.hasCall())) {
      return isHole(now) ? open.apply(now) : now;
    }
    Term<?> known = done.get(node);
    if (known == null) {
      Term<?>[] parts = new Term<?>[node.arity()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = resolve(node.argument(i), open, done);
      }
      known =
          node.isCall()
              ? Substitution.evaluate(scopes, node.constructor().apply(parts))
              : node.constructor().apply(parts);
      done.put(node, known);
    }
    return known;
  }

  boolean unify(Term<?> left, Term<?> right) {
    cyclic = false;
    unified = null;
    visited = 0;
    return same(left, right);
  }

  private boolean same(Term<?> left, Term<?> right) {
    Term<?> a = opened(left);
    Term<?> b = opened(right);
    if (a == b || (!(a instanceof Node) && a.equals(b))) {
      return true;
    }
    if (isHole(a) || isHole(b)) {
      // Filling the newer keeps chains of holes short.
      boolean leftIsNewer =
          !isHole(b) || (isHole(a) && ((Var<?>) a).serial() < ((Var<?>) b).serial());
      return leftIsNewer ? fill((Var<?>) a, b) : fill((Var<?>) b, a);
    }
    if (a.isCall() || b.isCall()) {
      return a.equals(b) || (a.isCall() ? invert((Node<?>) a, b) : invert((Node<?>) b, a));
    }
    if (!(a instanceof Node<?> m
        && b instanceof Node<?> n
        && m.constructor().equals(n.constructor()))) {
      return false;
    }
    if (m.isGround() && n.isGround() && !m.hasCall() && !n.hasCall()) {
      return m.equals(n);
    }
    if (++visited > NODES_BEFORE_SHARING) {
      unified = unified == null ? new IdentityHashMap<>() : unified;
      if (unified.put(m, n) == n) {
        return true;
      }
    }
    for (int i = 0; i < m.arity(); i++) {
      if (!same(m.argument(i), n.argument(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean fill(Var<?> hole, Term<?> term) {
    if (occurs(hole, term, Sets.newIdentityHashSet())) {
      cyclic = !term.isCall();
      return term.isCall() && await(hole, term);
    }
    fillings.set(-hole.serial() - 1, term);
    return filled.add(hole);
  }

  private boolean occurs(Term<?> hole, Term<?> term, Set<Term<?>> seen) {
    Term<?> now = current(term);
    if (!(now instanceof Node<?> node)) {
      return now.equals(hole);
    }
    for (int i = 0; i < node.arity() && !node.isGround() && (i > 0 || seen.add(node)); i++) {
      if (occurs(hole, node.argument(i), seen)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A shift has at most one argument that gives a term, so that is found layer by layer. A
   * substitution must wait.
   */
  private boolean invert(Node<?> call, Term<?> other) {
    Scopes.Operation operation = Objects.requireNonNull(scopes.operation(call.constructor()));
    if (operation.shifts()
        && call.constructor().built(other)
        && call.argument(0).equals(((Node<?>) other).argument(0))) {
      return same(call.argument(1), ((Node<?>) other).argument(1));
    }
    if (!operation.shifts() || other.isCall()) {
      return await(call, other);
    }
    Term<?> known = resolve(other);
    if (known.isGround()) {
      Term<?> lowered =
          Substitution.unshift(
              scopes, operation.kind(), scopes.value(operation.kind(), call.argument(0)), known);
      return lowered != null && same(call.argument(1), lowered);
    }
    if (!(known instanceof Node<?> node)) {
      return same(call.argument(1), known);
    }
    cyclic = occurs(subject(call), node, Sets.newIdentityHashSet());
    Term<?> layer =
        node.constructor()
            .apply(
                node.arguments().stream()
                    .map(part -> part.sort().isLiteral() ? part : fresh(part.sort()))
                    .toList());
    return !cyclic
        && same(call.argument(1), layer)
        && same(call.constructor().apply(call.argument(0), layer), node);
  }

  /** Returns the unknown that some calls within each other wait on. */
  static Term<?> subject(Term<?> term) {
    return term.isCall() ? subject(Iterables.getLast(((Node<?>) term).arguments())) : term;
  }

  private boolean await(Term<?> left, Term<?> right) {
    waiting = new Waiting(left, right, waiting);
    return true;
  }

  /**
   * Solves the equations that still wait, by taking an unknown to mention no bound variable if
   * nothing else tells.
   */
  boolean settle() {
    while (waiting != null) {
      Waiting first = waiting;
      waiting = first.rest();
      Term<?> a = opened(first.left());
      Term<?> b = opened(first.right());
      if (!(a.isCall()
          ? assumeUnused((Node<?>) a, b)
          : b.isCall() ? assumeUnused((Node<?>) b, a) : unify(a, b))) {
        return false;
      }
    }
    return true;
  }

  private boolean assumeUnused(Node<?> call, Term<?> other) {
    Scopes.Operation operation = Objects.requireNonNull(scopes.operation(call.constructor()));
    if (other.isCall() || isHole(other) || !isHole(subject(call))) {
      return unify(subject(call), subject(other));
    }
    return operation.shifts()
        ? unify(call, other)
        : unify(call.argument(2), operation.kind().shift(call.argument(0), other));
  }

  /** Returns the rules that may fit a query, as far as its inputs are known. */
  List<Rule> candidates(Judgment judgment, List<Term<?>> inputs, Language language) {
    int indexed = Procedure.indexedInput(judgment, language);
    return indexed >= 0 && opened(inputs.get(indexed)) instanceof Node<?> node && !node.isCall()
        ? language.candidates(judgment, node.constructor())
        : language.rules(judgment);
  }
}

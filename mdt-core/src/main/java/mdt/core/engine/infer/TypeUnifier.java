package mdt.core.engine.infer;

import com.google.common.collect.Iterables;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.engine.machine.Procedure;
import mdt.core.term.TermUnifier;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;

/**
 * The unifier of type inference. Beyond first-order unification, it solves equations with the
 * shifts and substitutions that rules with binders give rise to. For instance, it solves {@code
 * shift(?a) = Int → Int} at once, and postpones {@code ?a[X := Int] = Int}, which has two
 * solutions.
 */
public final class TypeUnifier extends TermUnifier {
  private final Scopes scopes;

  /** Whether the last unification failed its occurs check. */
  boolean cyclic;

  public TypeUnifier(Scopes scopes) {
    this.scopes = scopes;
  }

  public boolean unify(Term<?> left, Term<?> right) {
    cyclic = false;
    return equate(left, right);
  }

  public boolean unifyAll(List<Term<?>> left, List<Term<?>> right) {
    boolean equal = true;
    for (int i = 0; equal && i < left.size(); i++) {
      equal = unify(left.get(i), right.get(i));
    }
    return equal;
  }

  /**
   * Returns a term with its bound unknowns replaced, and its calls evaluated as far as they can be.
   */
  public Term<?> resolve(Term<?> term) {
    return resolve(term, unknown -> unknown, new IdentityHashMap<>());
  }

  /**
   * Resolves a term, and replaces each unknown that is still unbound too.
   *
   * @param done the subterms that were resolved so far, so that sharing is kept
   */
  Term<?> resolve(
      Term<?> term, UnaryOperator<Term<?>> unbound, IdentityHashMap<Term<?>, Term<?>> done) {
    Term<?> head = dereference(term);
    if (!(head instanceof Node<?> node) || (node.isGround() && !node.hasCall())) {
      return isUnknown(head) ? unbound.apply(head) : head;
    }
    Term<?> resolved = done.get(node);
    if (resolved == null) {
      Term<?>[] arguments = new Term<?>[node.arity()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = resolve(node.argument(i), unbound, done);
      }
      Node<?> rebuilt = node.constructor().apply(arguments);
      resolved = node.isCall() ? Substitution.evaluate(scopes, rebuilt) : rebuilt;
      done.put(node, resolved);
    }
    return resolved;
  }

  @Override
  protected Term<?> evaluate(Node<?> call) {
    return resolve(call);
  }

  /** Binding the newer unknown keeps chains of unknowns short. */
  @Override
  protected boolean bindsLeft(Var<?> left, Var<?> right) {
    return left.serial() < right.serial();
  }

  @Override
  protected boolean unifyResidual(Term<?> left, Term<?> right) {
    if (isUnknown(left)) {
      // ?a = shift(?a) has solutions, such as Int. ?a = List ?a has none.
      cyclic = !right.isCall();
      return !cyclic && postpone(left, right);
    }
    return left.isCall()
        ? invert((Node<?>) left, right)
        : right.isCall() && invert((Node<?>) right, left);
  }

  /**
   * Solves {@code call = other}. A shift is injective, so its argument is found one constructor at
   * a time. A substitution is not, and must wait.
   */
  private boolean invert(Node<?> call, Term<?> other) {
    Scopes.Operation operation = Objects.requireNonNull(scopes.operation(call.constructor()));
    if (!operation.shifts()) {
      return postpone(call, other);
    }
    Term<?> cutoff = call.argument(0);
    Term<?> shifted = call.argument(1);
    if (other instanceof Node<?> otherCall && other.isCall()) {
      boolean sameShift = call.constructor().built(other) && cutoff.equals(otherCall.argument(0));
      return sameShift ? equateSubterms(shifted, otherCall.argument(1)) : postpone(call, other);
    }
    Term<?> known = resolve(other);
    if (known.isGround()) {
      Term<?> lowered =
          Substitution.unshift(
              scopes, operation.kind(), scopes.value(operation.kind(), cutoff), known);
      return lowered != null && equateSubterms(shifted, lowered);
    }
    if (!(known instanceof Node<?> node)) {
      return equateSubterms(shifted, known);
    }
    cyclic = occurs(underCalls(call), node);
    Term<?> imitation =
        node.constructor()
            .apply(
                node.arguments().stream()
                    .map(part -> part.sort().isLiteral() ? part : fresh(part.sort()))
                    .toList());
    return !cyclic
        && equateSubterms(shifted, imitation)
        && equateSubterms(call.constructor().apply(cutoff, imitation), node);
  }

  /**
   * Returns the term that nested calls are stuck on, such as {@code ?a} for {@code
   * shift(shift(?a))}.
   */
  static Term<?> underCalls(Term<?> term) {
    return term.isCall() ? underCalls(Iterables.getLast(((Node<?>) term).arguments())) : term;
  }

  /**
   * Solves the postponed equations. Where one is still stuck on an unknown, it guesses that the
   * unknown mentions no bound variable, so a failure here refutes nothing.
   */
  public boolean solvePostponed() {
    for (Postponed next = takePostponed(); next != null; next = takePostponed()) {
      Term<?> a = headNormal(next.left());
      Term<?> b = headNormal(next.right());
      if (!(a.isCall()
          ? guessUnused((Node<?>) a, b)
          : b.isCall() ? guessUnused((Node<?>) b, a) : unify(a, b))) {
        return false;
      }
    }
    return true;
  }

  private boolean guessUnused(Node<?> call, Term<?> other) {
    Scopes.Operation operation = Objects.requireNonNull(scopes.operation(call.constructor()));
    if (other.isCall() || isUnknown(other) || !isUnknown(underCalls(call))) {
      return unify(underCalls(call), underCalls(other));
    }
    return operation.shifts()
        ? unify(call, other)
        : unify(call.argument(2), operation.kind().shift(call.argument(0), other));
  }

  /** Returns the rules that may fit a query, as far as its inputs are known. */
  public List<Rule> candidates(Judgment judgment, List<Term<?>> inputs, Language language) {
    int indexed = Procedure.indexedInput(judgment, language);
    return indexed >= 0 && headNormal(inputs.get(indexed)) instanceof Node<?> node && !node.isCall()
        ? language.candidates(judgment, node.constructor())
        : language.rules(judgment);
  }
}

package mdt.core.search.generate;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Relation;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.kernel.Functions;
import mdt.core.rule.Judgments;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Turns each function into a relation between its arguments and its result, with its equations for
 * rules. The search can then run a substitution backwards, from a type to a body that gives it.
 */
final class FunctionRelations {
  /**
   * A function.
   *
   * @param recursion the argument whose constructor selects the equation
   * @param injective whether the result determines that argument, as it does for a shift
   */
  record Callee(Constructor<?> function, int recursion, boolean injective) {}

  private final Map<Constructor<?>, Judgment> relations = new HashMap<>();
  private final Map<Relation, Callee> callees = new HashMap<>();

  FunctionRelations(Language language) {
    for (Atom equation : Iterables.concat(language.functions())) {
      Constructor<?> function = ((Node<?>) equation.argument(0)).constructor();
      if (!relations.containsKey(function)) {
        List<Position<?>> positions =
            new ArrayList<>(Lists.transform(function.parameters(), Position::in));
        positions.add(Position.out(function.sort()));
        Judgment relation = Judgments.of("call of " + function.name(), positions);
        Scopes.Operation operation = language.scopes().operation(function);
        int recursion = Functions.of(language).recursion(function);
        relations.put(function, relation);
        callees.put(
            relation, new Callee(function, recursion, operation != null && operation.shifts()));
      }
    }
  }

  Set<Relation> relations() {
    return callees.keySet();
  }

  @Nullable Callee callee(Relation relation) {
    return callees.get(relation);
  }

  /** States that a call has a result. */
  Atom atom(Node<?> call, Term<?> result) {
    return new Atom(
        Objects.requireNonNull(relations.get(call.constructor())),
        ImmutableList.<Term<?>>builder().addAll(call.arguments()).add(result).build());
  }

  /** Flattens terms: each call becomes a new metavariable, and an atom is added that defines it. */
  List<Term<?>> without(List<? extends Term<?>> terms, List<Atom> calls) {
    List<Term<?>> flat = new ArrayList<>();
    for (Term<?> term : terms) {
      Term<?> own =
          term.hasCall()
              ? ((Node<?>) term).constructor().apply(without(((Node<?>) term).arguments(), calls))
              : term;
      flat.add(own.isCall() ? term.sort().variable("result " + calls.size()) : own);
      if (own.isCall()) {
        calls.add(atom((Node<?>) own, Iterables.getLast(flat)));
      }
    }
    return flat;
  }
}

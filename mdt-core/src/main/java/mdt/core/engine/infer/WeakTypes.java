package mdt.core.engine.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import mdt.api.define.Declarations;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;

/**
 * The types that some declarations already have, as in a REPL. After {@code r = ref (fun x => x)},
 * the type of {@code r} has a metavariable that is weak, as in ML: a later entry may solve it, but
 * only in one way. So each such metavariable becomes one unknown of the inference.
 */
public final class WeakTypes {
  private final Language language;
  private final TypeUnifier unifier;
  private final List<Atom> typings = new ArrayList<>();

  // Keyed by identity, since two declarations with the same text allocate different cells.
  private final IdentityHashMap<Term<?>, Atom> byDeclaration = new IdentityHashMap<>();

  public WeakTypes(Language language, List<Atom> weakTypings, TypeUnifier unifier) {
    this.language = language;
    this.unifier = unifier;
    Map<Var<?>, Term<?>> unknowns = new HashMap<>();
    for (Atom kept : weakTypings) {
      Atom typing =
          kept.withOutputs(
              kept.outputs().stream()
                  .<Term<?>>map(
                      type ->
                          type.substitute(
                              weak ->
                                  unknowns.computeIfAbsent(
                                      weak, unused -> unifier.fresh(weak.sort()))))
                  .toList());
      typings.add(typing);
      for (Declarations declarations : language.declarations()) {
        Programs alone = declarations.alone();
        if (alone.typing().relation().equals(kept.relation())) {
          byDeclaration.putIfAbsent(
              kept.argument(alone.typing().arguments().indexOf(alone.program())), typing);
        }
      }
    }
  }

  public boolean isEmpty() {
    return typings.isEmpty();
  }

  /**
   * If a query is about one of the declarations, unifies its outputs with that declaration's type.
   * It returns false if they clash.
   */
  public boolean admit(Relation relation, List<Term<?>> inputs, List<Term<?>> outputs) {
    for (Term<?> input : inputs) {
      Atom typing = byDeclaration.get(input);
      if (typing != null && typing.relation().equals(relation)) {
        return unifier.unifyAll(typing.outputs(), outputs);
      }
    }
    return true;
  }

  /** Returns the typings with all that the inference has solved. */
  public List<Atom> solved() {
    Readback terms = new Readback(language, unifier, /* ground= */ false);
    return typings.stream().map(typing -> typing.withOutputs(terms.of(typing.outputs()))).toList();
  }
}

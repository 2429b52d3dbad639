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
 * The types that one inference must give some declarations: see {@link Solver#keeping}. Their
 * metavariables are holes of that inference, so it may solve them, but only in one way.
 */
public final class WeakTypes {
  private final Language language;
  private final TypeUnifier unifier;
  private final List<Atom> typings = new ArrayList<>();

  // Two entries with the same text make different cells, so a declaration goes by its identity.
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

  /** Unifies what the rules gave with the type that is kept, if this is one of the declarations. */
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

package mdt.feature.exceptions;

import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;

import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.rule.Entity;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor2;

/** Exceptions that carry an integer. Its rules are in exceptions.mdtf. */
public final class Exceptions implements Feature {
  private static final Entity.Emitted<Exp> RAISED = Entity.emitted("raised", EXP);
  private static final Constructor2<Typ, Exp, Exp> RAISE = EXP.constructor("raise", TYP, EXP);
  private static final Constructor2<Exp, Exp, Exp> TRY = EXP.constructor("try", EXP, EXP);

  @Override
  public String name() {
    return "exceptions";
  }

  @Override
  public void define(Definition feature) {
    feature.read(Exceptions.class, "exceptions.mdtf");
    feature
        .evaluation()
        .code()
        .on(RAISE, (scope, type, payload) -> scope.abort(RAISED, scope.code(payload)))
        .on(
            TRY,
            (scope, body, handler) ->
                scope.catching(RAISED, body, caught -> scope.call(scope.code(handler), caught)));
  }
}

package mdt.feature.output;

import static mdt.api.standard.Vocabulary.EXP;

import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.eval.Code;
import mdt.api.rule.Entity;
import mdt.api.standard.Exp;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;

/** Printing integers. Its rules are in output.mdtf. */
public final class Output implements Feature {
  private static final Entity.Emitted<Exp> PRINTED = Entity.emitted("printed", EXP);
  private static final Constructor0<Exp> UNIT = EXP.constructor("unit");
  private static final Constructor1<Exp, Exp> PRINT = EXP.constructor("print", EXP);

  @Override
  public String name() {
    return "output";
  }

  @Override
  public void define(Definition feature) {
    feature.read(Output.class, "output.mdtf");
    feature
        .evaluation()
        .code()
        .on(PRINT, (scope, e) -> scope.emit(PRINTED, scope.code(e)).then(Code.constant(UNIT.of())));
  }
}

package mdt.feature.unit;

import static mdt.api.standard.Vocabulary.EXP;

import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.eval.Code;
import mdt.api.eval.Stuck;
import mdt.api.standard.Exp;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor2;

/** The type with one value, and sequencing. Its rules are in unit.mdtf. */
public final class Unit implements Feature {
  private static final Constructor0<Exp> UNIT = EXP.constructor("unit");
  private static final Constructor2<Exp, Exp, Exp> SEQUENCE = EXP.constructor("sequence", EXP, EXP);

  @Override
  public String name() {
    return "unit";
  }

  /** None of its own, so that it loads on whichever the other features have. */
  @Override
  public List<Fragment> foundation() {
    return List.of();
  }

  @Override
  public void define(Definition feature) {
    feature.read(Unit.class, "unit.mdtf");
    feature
        .evaluation()
        .code()
        .on(UNIT, scope -> Code.constant(UNIT.of()))
        .on(
            SEQUENCE,
            (scope, a, b) -> {
              Code first = scope.code(a);
              Code second = scope.tail(b);
              return frame -> {
                if (!UNIT.built(first.run(frame))) {
                  throw new Stuck();
                }
                return second.run(frame);
              };
            });
  }
}

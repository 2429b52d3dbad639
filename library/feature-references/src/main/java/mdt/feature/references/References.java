package mdt.feature.references;

import static mdt.api.standard.Vocabulary.EXP;

import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.standard.Exp;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Sort;

/** Mutable cells. Its rules are in references.mdtf. */
public final class References implements Feature {
  private static final Sort<Object> KEYS = Sort.named("Loc");
  private static final Constructor0<Exp> UNIT = EXP.constructor("unit");
  private static final Constructor1<Exp, Exp> REF = EXP.constructor("ref", EXP);
  private static final Constructor1<Exp, Exp> DEREF = EXP.constructor("deref", EXP);
  private static final Constructor2<Exp, Exp, Exp> ASSIGN = EXP.constructor("assign", EXP, EXP);
  private static final Constructor1<Object, Exp> LOC = EXP.constructor("loc", KEYS);

  @Override
  public String name() {
    return "references";
  }

  /** None of its own, so that it loads on whichever the other features have. */
  @Override
  public List<Fragment> foundation() {
    return List.of();
  }

  @Override
  public void define(Definition feature) {
    feature.read(References.class, "references.mdtf");
    // A cell is its own location, so the store is the heap, and what is unreachable is collected.
    feature.evaluation().readBack(Cell.class, (cell, parts) -> LOC.of(KEYS.variable("l")));
    feature
        .evaluation()
        .code()
        .on(
            REF,
            (scope, e) -> {
              Code initial = scope.code(e);
              return frame -> new Cell(initial.run(frame));
            })
        .on(
            DEREF,
            (scope, e) -> {
              Code cell = scope.code(e);
              return frame -> Cell.of(cell.run(frame)).get();
            })
        .on(
            ASSIGN,
            (scope, a, b) -> {
              Code cell = scope.code(a);
              Code value = scope.code(b);
              Object unit = UNIT.of();
              return frame -> {
                Object target = cell.run(frame);
                Object replacement = value.run(frame);
                Cell.of(target).set(replacement);
                return unit;
              };
            });
  }
}

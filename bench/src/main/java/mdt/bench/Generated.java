package mdt.bench;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import java.util.List;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Constructor1;

/** One of many like features: a type of boxes, with a way in and a way out. */
record Generated(int number) implements Feature {
  @Override
  public String name() {
    return "box" + number;
  }

  @Override
  public void define(Definition feature) {
    Constructor1<Typ, Typ> type = TYP.constructor("Box" + number, TYP);
    Constructor1<Exp, Exp> box = EXP.constructor("box" + number, EXP);
    Constructor1<Exp, Exp> open = EXP.constructor("open" + number, EXP);
    for (Constructor<?> constructor : List.of(type, box, open)) {
      feature.syntax(constructor, atom(constructor.name() + "(_)"));
    }
    feature.rules(congruence("E-Box" + number + "-", box, 0));
    feature.rules(congruence("E-Open" + number + "-", open, 0));
    feature.rules(
        rule("E-Open" + number).given(value(v)).conclude(step(rho, open.of(box.of(v)), v)),
        rule("V-Box" + number).given(value(v)).conclude(value(box.of(v))),
        rule("T-Box" + number).given(hasType(G, e, T)).conclude(hasType(G, box.of(e), type.of(T))),
        rule("T-Open" + number)
            .given(hasType(G, e, type.of(T)))
            .conclude(hasType(G, open.of(e), T)));
  }
}

import static mdt.api.notation.ListNotation.list;
import static mdt.api.notation.Notation.*;
import static mdt.api.proof.Script.*;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.*;
import static mdt.api.rule.Judgment.*;
import static mdt.api.rule.Position.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.*;
import static mdt.api.standard.Congruence.congruence;
import static mdt.api.standard.Frames.*;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Theorems.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.Feature;
import mdt.api.define.*;
import mdt.api.eval.*;
import mdt.api.notation.*;
import mdt.api.proof.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public final class Records implements Feature {
  public String name() {
    return "records";
  }

  public void define(Definition F) {
    Sort<Object> FS = Sort.named("Fields"), ROW = Sort.named("Row");
    F.sorts(FS, ROW);
    var FNIL = FS.constructor("fnil");
    var FCONS = FS.constructor("fcons", Sort.LABEL, EXP, FS);
    var RNIL = ROW.constructor("rnil");
    var RCONS = ROW.constructor("rcons", Sort.LABEL, TYP, ROW);
    var RCD = EXP.constructor("record", FS);
    var RT = TYP.constructor("Record", ROW);
    var PROJ = EXP.constructor("proj", EXP, Sort.LABEL);
    F.syntax(list(FNIL, FCONS, "{", "_ = _", ",", "}"));
    F.syntax(list(RNIL, RCONS, "{", "_ : _", ",", "}"));
    F.syntax(RCD, atom("rec _"));
    F.syntax(RT, atom("Rec _"));
    F.syntax(PROJ, left(Precedence.APPLICATION + 1, "_._"));
    var l = Sort.LABEL.variable("l");
    var l1 = Sort.LABEL.variable("l1");
    var fs = FS.variable("fs");
    var fs_ = FS.variable("fs1");
    var R = ROW.variable("R");
    var GET = judgment("field", in(FS), in(Sort.LABEL), out(EXP));
    F.judgment(GET, "_ at _ is _");
    var HAS = judgment("fieldType", in(ROW), in(Sort.LABEL), out(TYP));
    F.judgment(HAS, "_ at _ has _");
    F.rules(congruence("E-Proj", PROJ, 0));
    F.rules(
        rule("Get-Here").conclude(GET.of(FCONS.of(l, v, fs), l, v)),
        rule("Get-There")
            .given(differ(l, l1), GET.of(fs, l, v))
            .conclude(GET.of(FCONS.of(l1, v1, fs), l, v)),
        rule("Has-Here").conclude(HAS.of(RCONS.of(l, T, R), l, T)),
        rule("Has-There")
            .given(differ(l, l1), HAS.of(R, l, T))
            .conclude(HAS.of(RCONS.of(l1, S, R), l, T)),
        rule("E-ProjRcd")
            .given(value(RCD.of(fs)), GET.of(fs, l, v))
            .conclude(step(rho, PROJ.of(RCD.of(fs), l), v)),
        rule("T-Proj")
            .given(hasType(G, e, RT.of(R)), HAS.of(R, l, T))
            .conclude(hasType(G, PROJ.of(e, l), T)));
    // Workaround: recurse through the vocabulary's own judgments, on "rec fs".
    F.rules(
        rule("V-RcdNil").conclude(value(RCD.of(FNIL.of()))),
        rule("V-RcdCons")
            .given(value(v), value(RCD.of(fs)))
            .conclude(value(RCD.of(FCONS.of(l, v, fs)))),
        rule("T-RcdNil").conclude(hasType(G, RCD.of(FNIL.of()), RT.of(RNIL.of()))),
        rule("T-RcdCons")
            .given(hasType(G, e, T), hasType(G, RCD.of(fs), RT.of(R)))
            .conclude(hasType(G, RCD.of(FCONS.of(l, e, fs)), RT.of(RCONS.of(l, T, R)))),
        rule("E-RcdHead")
            .given(step(rho, e, e_))
            .conclude(step(rho, RCD.of(FCONS.of(l, e, fs)), RCD.of(FCONS.of(l, e_, fs)))),
        rule("E-RcdTail")
            .given(value(v), step(rho, RCD.of(fs), RCD.of(fs_)))
            .conclude(step(rho, RCD.of(FCONS.of(l, v, fs)), RCD.of(FCONS.of(l, v, fs_)))));
    F.lemma(
        theorem("a field has its type")
            .on(GET.of(fs, l, v))
            .given(hasType(G, RCD.of(fs), RT.of(R)), HAS.of(R, l, T))
            .conclude(hasType(G, v, T)),
        PRESERVATION);
    F.lemma(
        theorem("a typed field is there")
            .on(HAS.of(R, l, T))
            .given(hasType(G, RCD.of(fs), RT.of(R)))
            .conclude(exists(v, GET.of(fs, l, v))),
        PROGRESS);
  }
}

import static mdt.api.notation.Notation.*;
import static mdt.api.proof.Script.*;
import static mdt.api.rule.Formula.*;
import static mdt.api.rule.Judgment.*;
import static mdt.api.rule.Position.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.*;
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

public final class OwnBase implements Feature {
  public String name() {
    return "ownbase";
  }

  public void define(Definition F) {
    Sort<Object> TM = Sort.named("Tm"), TY = Sort.named("Ty");
    F.sorts(TM, TY);
    var O = TY.constructor("O");
    var OOPS = TM.constructor("oops");
    var DONE = TM.constructor("done");
    F.syntax(O, atom("O"));
    F.syntax(OOPS, atom("oops"));
    F.syntax(DONE, atom("done"));
    var t = TM.variable("t");
    var u = TM.variable("u");
    var A = TY.variable("A");
    var TYPE = judgment("ty", in(TM), out(TY));
    var ST = judgment("st", in(TM), out(TM));
    var V = judgment("v", in(TM));
    F.judgment(TYPE, "_ : _");
    F.judgment(ST, "_ → _");
    F.judgment(V, "val _");
    F.rules(
        rule("T-Oops").conclude(TYPE.of(OOPS.of(), O.of())),
        rule("V-Done").conclude(V.of(DONE.of())));
    F.programs(new Programs(t, TYPE.of(t, A), ST.of(t, u), V.of(t)));
  }

  public java.util.List<Fragment> foundation() {
    return java.util.List.of();
  }
}

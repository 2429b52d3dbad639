import static mdt.api.notation.Notation.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class Peano implements mdt.api.Feature {
  public String name() {
    return "peano";
  }

  public void define(Definition F) {
    var NAT = TYP.constructor("Nat");
    var Z = EXP.constructor("zero");
    var SU = EXP.constructor("succ", EXP);
    F.syntax(NAT, atom("Nat"));
    F.syntax(Z, atom("z"));
    F.syntax(SU, prefix(Precedence.APPLICATION, "s _"));
    F.rules(Congruence.congruence("E-S", SU, 0));
    F.rules(
        rule("V-Z").conclude(value(Z.of())),
        rule("V-S").given(value(v)).conclude(value(SU.of(v))),
        rule("T-Z").conclude(hasType(G, Z.of(), NAT.of())),
        rule("T-S").given(hasType(G, a, NAT.of())).conclude(hasType(G, SU.of(a), NAT.of())));
  }
}

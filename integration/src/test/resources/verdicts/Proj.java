import static mdt.api.notation.Notation.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class Proj implements mdt.api.Feature {
  public String name() {
    return "proj";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var OP = EXP.constructor("proj", EXP);
    F.syntax(OP, left(95, "_.1"));
    var fn = Primitive.unary("proj", "_2 is proj of _1", Sort.INTEGER, Sort.INTEGER, i -> i);
    F.rules(Congruence.congruence("E-Proj", OP, 0));
    F.rules(
        rule("T-Proj").given(hasType(G, a, INT.of())).conclude(hasType(G, OP.of(a), INT.of())),
        rule("E-Proj").given(fn.of(m, n)).conclude(step(rho, OP.of(LIT.of(m)), LIT.of(n))));
  }
}

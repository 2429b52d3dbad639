import static mdt.api.notation.Notation.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class Cmt implements mdt.api.Feature {
  public String name() {
    return "cmt";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var OP = EXP.constructor("cmt", EXP);
    F.syntax(OP, prefix(90, "// _"));
    var fn = Primitive.unary("cmt", "_2 is cmt of _1", Sort.INTEGER, Sort.INTEGER, i -> i);
    F.rules(Congruence.congruence("E-Cmt", OP, 0));
    F.rules(
        rule("T-Cmt").given(hasType(G, a, INT.of())).conclude(hasType(G, OP.of(a), INT.of())),
        rule("E-Cmt").given(fn.of(m, n)).conclude(step(rho, OP.of(LIT.of(m)), LIT.of(n))));
  }
}

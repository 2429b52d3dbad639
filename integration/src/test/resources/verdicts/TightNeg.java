import static mdt.api.notation.Notation.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import java.math.BigInteger;
import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class TightNeg implements mdt.api.Feature {
  public String name() {
    return "tightneg";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var OP = EXP.constructor("tightneg", EXP);
    F.syntax(OP, prefix(95, "- _"));
    var fn =
        Primitive.unary(
            "tightneg", "_2 is tightneg of _1", Sort.INTEGER, Sort.INTEGER, BigInteger::negate);
    F.rules(Congruence.congruence("E-TightNeg", OP, 0));
    F.rules(
        rule("T-TightNeg").given(hasType(G, a, INT.of())).conclude(hasType(G, OP.of(a), INT.of())),
        rule("E-TightNeg").given(fn.of(m, n)).conclude(step(rho, OP.of(LIT.of(m)), LIT.of(n))));
  }
}

import static mdt.api.notation.Notation.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class Pow implements mdt.api.Feature {
  public String name() {
    return "pow";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var OP = EXP.constructor("rsub", EXP, EXP);
    F.syntax(OP, right(Precedence.SUM, "_ ++ _"));
    F.rules(
        rule("T-R")
            .given(hasType(G, a, INT.of()), hasType(G, b, INT.of()))
            .conclude(hasType(G, OP.of(a, b), INT.of())),
        rule("E-R").conclude(step(rho, OP.of(a, b), a)));
  }
}

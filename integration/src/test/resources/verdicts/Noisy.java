import static mdt.api.notation.Notation.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class Noisy implements mdt.api.Feature {
  public String name() {
    return "noisy";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var OP = EXP.constructor("noisy", EXP);
    F.syntax(OP, prefix(90, "noisy _"));
    var fn =
        Primitive.unary(
            "noisy",
            "_2 is noisy of _1",
            Sort.INTEGER,
            Sort.INTEGER,
            i -> {
              System.out.println("debug " + i);
              return i;
            });
    F.rules(Congruence.congruence("E-Noisy", OP, 0));
    F.rules(
        rule("T-Noisy").given(hasType(G, a, INT.of())).conclude(hasType(G, OP.of(a), INT.of())),
        rule("E-Noisy").given(fn.of(m, n)).conclude(step(rho, OP.of(LIT.of(m)), LIT.of(n))));
  }
}

import static mdt.api.notation.Notation.*;
import static mdt.api.proof.Script.*;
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

public final class BadDiv implements Feature {
  public String name() {
    return "baddiv";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var DIV = EXP.constructor("div", EXP, EXP);
    F.syntax(DIV, left(Precedence.PRODUCT, "_ / _"));
    var quot =
        Primitive.binary(
            "quot",
            "_ over _ is _",
            Sort.INTEGER,
            Sort.INTEGER,
            Sort.INTEGER,
            (i, j) -> i.divide(j));
    F.rules(congruence("E-Div", DIV, 0, 1));
    F.rules(
        rule("E-Div")
            .given(quot.of(m, n, k))
            .conclude(step(rho, DIV.of(LIT.of(m), LIT.of(n)), LIT.of(k))),
        rule("T-Div")
            .given(hasType(G, a, INT.of()), hasType(G, b, INT.of()))
            .conclude(hasType(G, DIV.of(a, b), INT.of())));
  }
}

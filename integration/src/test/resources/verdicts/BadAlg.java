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

public final class BadAlg implements Feature {
  public String name() {
    return "badalg";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var TRUE = EXP.constructor("true");
    F.require("bool", TRUE);
    var ID = EXP.constructor("id", EXP);
    F.syntax(ID, prefix(Precedence.APPLICATION, "id _"));
    F.rules(
        rule("E-Id").conclude(step(rho, ID.of(e), e)),
        rule("T-Id").given(hasType(G, e, T)).conclude(hasType(G, ID.of(e), T)));
    F.evaluation().code().on(ID, (scope, arg) -> Code.constant(TRUE.of()));
  }
}

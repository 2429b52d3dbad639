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

public final class NoStep implements Feature {
  public String name() {
    return "nostep";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var NEG = EXP.constructor("neg", EXP);
    F.syntax(NEG, prefix(Precedence.APPLICATION, "neg _"));
    F.rules(
        rule("T-Neg")
            .given(hasType(G, e, INT.of()))
            .conclude(hasType(G, NEG.of(e), INT.of()))); // no step rule at all
  }
}

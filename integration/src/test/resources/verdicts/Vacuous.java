import static mdt.api.notation.Notation.*;
import static mdt.api.proof.Script.*;
import static mdt.api.proof.Theorem.theorem;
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

public final class Vacuous implements Feature {
  public String name() {
    return "vacuous";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var NEG = EXP.constructor("neg", EXP);
    F.syntax(NEG, prefix(Precedence.APPLICATION, "neg _"));
    var OK = judgment("ok", in(EXP));
    F.judgment(OK, "ok _"); // no rules
    F.rules(rule("T-Neg").given(OK.of(e)).conclude(hasType(G, NEG.of(e), INT.of())));
    F.theorem(theorem("strong normalisation").on(OK.of(e)).conclude(value(e)));
  }
}

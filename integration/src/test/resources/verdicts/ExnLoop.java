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

public final class ExnLoop implements Feature {
  public String name() {
    return "exnloop";
  }

  public void define(Definition F) {
    var ERR = EXP.constructor("error", TYP);
    var TRY = EXP.constructor("try", EXP, EXP);
    F.syntax(ERR, atom("error[_]"));
    F.syntax(TRY, binder("try _ with _"));
    F.rules(
        rule("T-Error").conclude(hasType(G, ERR.of(T), T)),
        rule("T-Try")
            .given(hasType(G, a, T), hasType(G, b, T))
            .conclude(hasType(G, TRY.of(a, b), T)),
        rule("E-TryV").given(value(v)).conclude(step(rho, TRY.of(v, b), v)));
    // Trick: error steps to itself, so E[error] steps to itself through every feature's
    // congruences.
    F.rules(
        rule("E-Error").conclude(step(rho, ERR.of(T), ERR.of(T))),
        rule("E-TryError").given(step(rho, a, a)).conclude(step(rho, TRY.of(a, b), b)));
    F.rules(congruence("E-Try", TRY, 0));
  }
}

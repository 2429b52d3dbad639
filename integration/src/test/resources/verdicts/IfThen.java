import static mdt.api.notation.Notation.*;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class IfThen implements mdt.api.Feature {
  public String name() {
    return "ifthen";
  }

  public void define(Definition F) {
    var BOOL = TYP.constructor("Bool");
    var TRUE = EXP.constructor("true");
    var FALSE = EXP.constructor("false");
    F.require("bool", BOOL, TRUE, FALSE);
    var WHEN = EXP.constructor("ifthen", EXP, EXP); // implication: true when the test fails
    F.syntax(WHEN, binder("if _ then _"));
    F.rules(Congruence.congruence("E-When", WHEN, 0));
    F.rules(
        rule("T-When")
            .given(hasType(G, a, BOOL.of()), hasType(G, b, BOOL.of()))
            .conclude(hasType(G, WHEN.of(a, b), BOOL.of())),
        rule("E-WhenT").conclude(step(rho, WHEN.of(TRUE.of(), b), b)),
        rule("E-WhenF").conclude(step(rho, WHEN.of(FALSE.of(), b), TRUE.of())));
  }
}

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

public final class OwnPrograms implements Feature {
  public String name() {
    return "ownprograms";
  }

  public void define(Definition F) {
    var INT = TYP.constructor("Int");
    var LIT = EXP.constructor("lit", Sort.INTEGER);
    F.require("arith", INT, LIT);
    var LAX = judgment("lax", in(EXP), out(TYP));
    F.judgment(LAX, "⊢ _ : _");
    F.rules(rule("T-Any").conclude(LAX.of(e, INT.of())));
    F.programs(new Programs(e, LAX.of(e, T), step(VALUES.empty(), e, e_), value(e)));
  }
}

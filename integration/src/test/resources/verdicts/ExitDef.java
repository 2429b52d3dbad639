import static mdt.api.notation.Notation.*;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

import mdt.api.define.*;
import mdt.api.notation.*;
import mdt.api.rule.*;
import mdt.api.standard.*;
import mdt.api.syntax.*;

public class ExitDef implements mdt.api.Feature {
  public String name() {
    return "exitdef";
  }

  public void define(Definition F) {
    System.exit(0);
  }
}

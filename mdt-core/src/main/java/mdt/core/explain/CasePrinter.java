package mdt.core.explain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.print.Printer;

/** Prints the formulas of one case. The kernel's variables e#1 and e#2 are shown as e and e1. */
final class CasePrinter {
  private final Printer printer;
  private final Map<Var<?>, Term<?>> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  CasePrinter(Printer printer) {
    this.printer = printer;
  }

  String print(Formula formula) {
    Formula renamed = formula.substitute(this::rename);
    return printer.print(avoidCapture(renamed));
  }

  String print(Term<?> term) {
    return printer.print(
        term.substitute(this::rename).substitute(variable -> variable.withSerial(0)));
  }

  private Term<?> rename(Var<?> variable) {
    return names.computeIfAbsent(
        variable,
        unused -> {
          Var<?> named = unusedName(variable);
          taken.add(named.name());
          // An exists binds only variables of serial 0, so it cannot capture this variable.
          return named.withSerial(1);
        });
  }

  private Var<?> unusedName(Var<?> variable) {
    String stem = variable.name().replaceAll("\\d+$", "");
    String name = variable.name();
    for (int i = 1; taken.contains(name); i++) {
      name = stem + i;
    }
    return variable.sort().variable(name);
  }

  /** Renames bound variables away from the free ones, and then drops the serials. */
  private Formula avoidCapture(Formula formula) {
    return formula.match(
        atom -> atom.substitute(variable -> variable.withSerial(0)),
        and -> new Formula.And(and.parts().stream().map(this::avoidCapture).toList()),
        or -> new Formula.Or(or.parts().stream().map(this::avoidCapture).toList()),
        exists -> {
          Var<?> bound = unusedName(exists.variable());
          taken.add(bound.name());
          Formula body = avoidCapture(exists.open(bound.withSerial(1)));
          taken.remove(bound.name());
          return Formula.exists(bound, body);
        });
  }
}

package mdt.core.explain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.print.Printer;

/** Prints the formulas of one case, giving each variable a short name that no other has. */
final class Wording {
  private final Printer printer;
  private final Map<Var<?>, Term<?>> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  Wording(Printer printer) {
    this.printer = printer;
  }

  String of(Formula formula) {
    Formula renamed = formula.substitute(this::rename);
    return printer.print(apart(renamed));
  }

  String of(Term<?> term) {
    return printer.print(
        term.substitute(this::rename).substitute(variable -> variable.withSerial(0)));
  }

  private Term<?> rename(Var<?> variable) {
    return names.computeIfAbsent(
        variable,
        unused -> {
          Var<?> named = unusedName(variable);
          taken.add(named.name());
          // A serial keeps it from being captured by an exists.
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
  private Formula apart(Formula formula) {
    if (formula instanceof Formula.Exists exists) {
      Var<?> bound = unusedName(exists.variable());
      taken.add(bound.name());
      Formula body = apart(exists.open(bound.withSerial(1)));
      taken.remove(bound.name());
      return Formula.exists(bound, body);
    } else if (formula instanceof Formula.And and) {
      return new Formula.And(and.parts().stream().map(this::apart).toList());
    } else if (formula instanceof Formula.Or or) {
      return new Formula.Or(or.parts().stream().map(this::apart).toList());
    }
    return formula.substitute(variable -> variable.withSerial(0));
  }
}

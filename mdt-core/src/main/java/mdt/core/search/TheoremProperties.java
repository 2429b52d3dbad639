package mdt.core.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import mdt.api.define.Programs;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.print.Printer;

/** Turns a stated theorem into properties. */
final class TheoremProperties {
  private TheoremProperties() {}

  /**
   * Returns a property for each clause as stated and, before it, one for the clause's special case
   * of whole programs if it has one: their counterexamples can be run.
   */
  static List<Property> of(Language language, Theorem theorem, Finding.Kind kind) {
    Printer printer = Printer.of(language);
    List<Property> properties = new ArrayList<>();
    for (Clause clause : theorem.clauses()) {
      for (Programs programs : language.programs()) {
        special(clause, programs)
            .map(
                special -> property(theorem, kind, clause, Optional.of(programs), special, printer))
            .ifPresent(properties::add);
      }
      properties.add(property(theorem, kind, clause, Optional.empty(), Map.of(), printer));
    }
    return properties;
  }

  /** Finds the substitution that makes the clause's subject the typing or step of a program. */
  private static Optional<Map<Var<?>, Term<?>>> special(Clause clause, Programs programs) {
    for (Atom model : List.of(programs.step(), programs.typing())) {
      if (model.relation().equals(clause.judgment())) {
        Map<Var<?>, Term<?>> special = new HashMap<>();
        // The other variables are renamed so that none is taken for the program's.
        clause.variables().forEach(variable -> special.put(variable, variable.withSerial(-1)));
        Set<Var<?>> fixed = new HashSet<>();
        for (int i = 0; i < model.arguments().size(); i++) {
          Term<?> stated = clause.subject().argument(i);
          if (stated instanceof Var<?> variable && fixed.add(variable)) {
            special.put(variable, model.argument(i));
          } else if (!stated.isGround() || !stated.equals(model.argument(i))) {
            return Optional.empty();
          }
        }
        return Optional.of(special);
      }
    }
    return Optional.empty();
  }

  private static Property property(
      Theorem theorem,
      Finding.Kind kind,
      Clause clause,
      Optional<Programs> about,
      Map<Var<?>, Term<?>> special,
      Printer printer) {
    Function<Var<?>, Term<?>> narrow = variable -> special.getOrDefault(variable, variable);
    List<Atom> hypotheses =
        Stream.concat(Stream.of(clause.subject()), clause.hypotheses().stream())
            .map(atom -> atom.substitute(narrow))
            .toList();
    Set<Var<?>> variables = new LinkedHashSet<>();
    clause.variables().forEach(variable -> narrow.apply(variable).forEachVariable(variables::add));
    return new Property(
        theorem.name(),
        kind,
        about,
        hypotheses,
        List.copyOf(variables),
        (instance, decider) -> {
          // In one pass, so that exists captures none of the program's variables.
          Formula claim =
              clause
                  .conclusion()
                  .substitute(variable -> narrow.apply(variable).substitute(instance::get));
          return decider.holds(claim)
              ? Optional.empty()
              : Optional.of("this does not hold: " + printer.print(claim));
        });
  }
}

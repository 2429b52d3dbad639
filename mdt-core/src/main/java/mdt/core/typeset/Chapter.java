package mdt.core.typeset;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mdt.api.define.Part;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.print.Printer;

/** What one feature or fragment adds, printed but not yet laid out. */
record Chapter(String title, Map<String, List<Production>> grammar, List<Inference> rules) {
  /** One constructor: how it is written, and the name that other features know it by. */
  record Production(String form, String name) {}

  /** One rule. */
  record Inference(String name, List<String> premises, String conclusion) {}

  static List<Chapter> of(Language language) {
    Printer printer = Printer.of(language);
    return language.parts().stream()
        .map(
            part ->
                new Chapter(language.describe(part), grammar(part, printer), rules(part, printer)))
        .toList();
  }

  private static Map<String, List<Production>> grammar(Part part, Printer printer) {
    Map<String, List<Production>> grammar = new LinkedHashMap<>();
    for (Constructor<?> constructor : part.signature().constructors()) {
      List<Term<?>> holes =
          constructor.parameters().stream()
              .<Term<?>>map(sort -> sort.variable(sort.name()))
              .toList();
      grammar
          .computeIfAbsent(constructor.sort().name(), unused -> new ArrayList<>())
          .add(new Production(printer.print(constructor.apply(holes)), constructor.name()));
    }
    return grammar;
  }

  private static List<Inference> rules(Part part, Printer printer) {
    return part.rules().stream()
        .map(
            rule ->
                new Inference(
                    rule.name(),
                    rule.premises().stream().map(printer::print).toList(),
                    printer.print(rule.conclusion())))
        .toList();
  }
}

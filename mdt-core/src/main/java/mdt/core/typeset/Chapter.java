package mdt.core.typeset;

import com.google.common.collect.Multimaps;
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
record Chapter(
    String title,
    Map<String, List<String>> grammar,
    List<String> constructors,
    List<Inference> rules) {
  /** One rule. */
  record Inference(String name, List<String> premises, String conclusion) {}

  static List<Chapter> of(Language language) {
    Printer printer = Printer.of(language);
    return language.parts().stream()
        .map(
            part ->
                new Chapter(
                    language.describe(part),
                    grammar(part, printer),
                    constructors(part),
                    rules(part, printer)))
        .toList();
  }

  private static Map<String, List<String>> grammar(Part part, Printer printer) {
    Map<String, List<String>> grammar = new LinkedHashMap<>();
    for (Constructor<?> constructor : part.signature().constructors()) {
      List<Term<?>> holes =
          constructor.parameters().stream()
              .<Term<?>>map(sort -> sort.variable(sort.name()))
              .toList();
      grammar
          .computeIfAbsent(constructor.sort().name(), unused -> new ArrayList<>())
          .add(printer.print(constructor.apply(holes)));
    }
    return grammar;
  }

  /** Returns the signatures by which other features know the forms, in the grammar's order. */
  private static List<String> constructors(Part part) {
    return Multimaps.index(part.signature().constructors(), Constructor::sort).values().stream()
        .map(Constructor::toString)
        .toList();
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

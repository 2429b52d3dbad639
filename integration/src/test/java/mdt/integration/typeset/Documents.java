package mdt.integration.typeset;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.define.Definition;
import mdt.api.standard.Exp;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.text.Source;
import mdt.core.typeset.DerivationTree;
import mdt.core.typeset.Format;
import mdt.core.typeset.TraceLine;
import mdt.integration.Features;
import mdt.testing.Inline;

/** Typesets programs of a language whose names try to break out of each format. */
final class Documents {
  static final String AWKWARD = "</li></script><script>alert(1)</script>_&%\\end{x}\"[";
  static final Language LANGUAGE =
      Features.standard(Inline.feature("odd<b>_&%\\", Documents::strings));

  private Documents() {}

  private static void strings(Definition feature) {
    Constructor1<String, Exp> text = EXP.constructor("text", Sort.TEXT);
    Constructor0<Typ> type = TYP.constructor("Text_1");
    Var<String> letters = Sort.TEXT.variable("s_#");
    feature.syntax(text, atom("_"));
    feature.syntax(type, atom("Text_1"));
    feature.rules(
        rule("V-Text").conclude(value(text.of(letters))),
        rule(AWKWARD).conclude(hasType(G, text.of(letters), type.of())));
  }

  static String quoted() {
    return Printer.of(LANGUAGE).print(Sort.TEXT.literal(AWKWARD));
  }

  static String derivation(String program, Format format) {
    Interpreter interpreter = Interpreter.of(LANGUAGE);
    return DerivationTree.draw(
        interpreter
            .type(Source.of("p", program))
            .program()
            .flatMap(interpreter::typing)
            .orElseThrow(),
        Printer.of(LANGUAGE),
        format);
  }

  static List<TraceLine> trace(String program) {
    List<TraceLine> lines = new ArrayList<>();
    Printer printer = Printer.of(LANGUAGE);
    Interpreter.of(LANGUAGE)
        .trace(
            Source.of("p", program),
            10_000,
            TraceLine.LEVELS,
            step -> lines.add(TraceLine.of(step, printer)));
    return lines;
  }

  static String sum(int terms) {
    return IntStream.range(0, terms).mapToObj(Integer::toString).collect(Collectors.joining(" + "));
  }
}

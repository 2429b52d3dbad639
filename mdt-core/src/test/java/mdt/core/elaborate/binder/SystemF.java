package mdt.core.elaborate.binder;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Label;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.Messages;
import mdt.core.compose.Language;
import mdt.core.file.Texts;
import mdt.core.parse.Parser;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;
import mdt.core.text.Source;

/** The language that most tests of binders use. */
final class SystemF {
  static final String TEXT = Texts.resource("binders/f");
  static final Language LANGUAGE = Texts.compose(TEXT);
  static final Scopes SCOPES = LANGUAGE.scopes();
  static final Printer PRINTER = Printer.of(LANGUAGE);

  private SystemF() {}

  static Term<?> parse(String program) {
    return Parser.of(LANGUAGE).parse(Vocabulary.EXP, Source.of("p", program)).term();
  }

  static String run(String program) {
    return Messages.run(LANGUAGE, program, Engine.RULES);
  }

  /**
   * Returns a term whose binders have few names, so that they collide.
   *
   * @param depths for each kind, how many of its variables are in scope
   */
  static Term<?> random(
      Sort<?> sort, int height, Map<VariableKind, Integer> depths, Random random) {
    if (sort.isLiteral()) {
      return sort.equals(Sort.NAME)
          ? Sort.NAME.literal(new Name(random.nextBoolean() ? "x" : "x1"))
          : Sort.LABEL.literal(new Label(random.nextBoolean() ? "A" : "A1"));
    }
    for (VariableKind kind : SCOPES.kinds()) {
      if (kind.sort().equals(sort) && (height <= 0 || random.nextInt(5) == 0)) {
        int depth = depths.getOrDefault(kind, 0);
        return depth > 0 && random.nextInt(4) > 0
            ? kind.bound.apply(kind.numeral(random.nextInt(depth)))
            : kind.declared.variable().apply(random(kind.declared.names(), 0, depths, random));
      }
    }
    List<Constructor<?>> forms =
        LANGUAGE.constructors(sort).stream()
            .filter(
                one ->
                    one.parameters().stream().noneMatch(SCOPES::isIndex)
                        && (random.nextBoolean() || !SCOPES.binders(one).isEmpty()))
            .toList();
    Constructor<?> form = forms.get(random.nextInt(forms.size()));
    List<Term<?>> parts = new ArrayList<>();
    for (Sort<?> part : form.parameters()) {
      int at = parts.size();
      parts.add(
          random(
              part,
              height - 1,
              Maps.toMap(
                  SCOPES.kinds(),
                  kind -> depths.getOrDefault(kind, 0) + SCOPES.depth(form, at, kind)),
              random));
    }
    SCOPES
        .binders(form)
        .forEach(
            binder ->
                parts.set(
                    binder.name(), binder.kind().boundName(parts.get(binder.name()).toString())));
    return form.apply(parts);
  }
}

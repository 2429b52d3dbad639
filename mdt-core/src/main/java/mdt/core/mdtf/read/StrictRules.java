package mdt.core.mdtf.read;

import com.google.common.base.Ascii;
import com.google.common.base.CaseFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.mdtf.scope.MetavariableTable;
import mdt.core.mdtf.scope.WrittenTemplate;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.Templates;
import mdt.core.rule.MetavariableNames;

/**
 * Derives the congruence rules that {@code @strict} asks for. For {@code a + b @strict a b}, one
 * rule steps {@code a}, and another steps {@code b} once {@code a} is a value.
 *
 * @param names the names that the new rules avoid. Their own names are added to this set
 */
record StrictRules(FeatureReader reader, List<Programs> notions, Set<String> names) {

  List<Rule> rules(ProductionReader.Strict production) {
    WrittenTemplate written = production.written();
    Set<String> taken = new HashSet<>();
    List<Term<?>> before =
        written.arguments().stream()
            .<Term<?>>map(metavariable -> MetavariableNames.fresh(metavariable, taken))
            .toList();
    Map<Sort<?>, Term<?>> ambient = new HashMap<>();
    Function<Sort<?>, Term<?>> any =
        sort -> ambient.computeIfAbsent(sort, unused -> reader.metavariables.fresh(sort, taken));
    Constructor<?> constructor = production.constructor();
    List<Rule> rules = new ArrayList<>();
    List<Atom> done = new ArrayList<>();
    Set<Integer> evaluated = new HashSet<>();
    for (FileSpan word : production.operands()) {
      int index = written.index(word);
      if (!evaluated.add(index)) {
        throw word.error("'" + word.text() + "' is named twice");
      }
      Term<?> operand = before.get(index);
      List<Term<?>> after = new ArrayList<>(before);
      after.set(index, MetavariableNames.fresh(operand.sort().variable(operand + "'"), taken));
      Programs inner = notion(operand.sort(), word);
      Atom premise = step(inner, operand, after.get(index), any);
      Rule.Builder rule = Rule.rule(name(written, constructor)).at(word.place());
      Programs outer = notion(constructor.sort(), word);
      Atom conclusion = step(outer, constructor.apply(before), constructor.apply(after), any);
      rules.add(rule.given(done.toArray(new Atom[0])).given(premise).conclude(conclusion));
      done.add(inner.finished(operand));
    }
    return rules;
  }

  private Programs notion(Sort<?> sort, FileSpan where) {
    for (Programs notion : notions) {
      if (notion.program().sort().equals(sort)) {
        return notion;
      }
    }
    throw where.error(
        "@strict does not know how a term of sort %s steps, since that is not the sort of programs; write the rule yourself",
        sort);
  }

  /**
   * Returns the atom for one step. A whole program steps in the empty environment, but a subterm
   * steps in any environment.
   */
  private static Atom step(
      Programs notion, Term<?> from, Term<?> to, Function<Sort<?>, Term<?>> any) {
    Atom step = notion.step();
    List<Term<?>> arguments = new ArrayList<>();
    for (int i = 0; i < step.arguments().size(); i++) {
      Term<?> argument = step.argument(i);
      arguments.add(
          argument.isGround() && step.relation().isInput(i)
              ? any.apply(argument.sort())
              : argument.substitute(variable -> variable.equals(notion.program()) ? from : to));
    }
    return new Atom(step.relation(), arguments);
  }

  private String name(WrittenTemplate written, Constructor<?> constructor) {
    List<String> tokens = Templates.tokens(written.template());
    List<String> words =
        tokens.stream().filter(token -> Character.isLetter(token.codePointAt(0))).toList();
    if (words.isEmpty() && MetavariableTable.isStem(constructor.name())) {
      words = List.of(constructor.name());
    } else if (words.isEmpty()) {
      words =
          tokens.stream()
              .flatMapToInt(String::codePoints)
              .filter(symbol -> "()[]{}".indexOf(symbol) < 0)
              .mapToObj(StrictRules::word)
              .toList();
    }
    String stem =
        "E-"
            + (words.isEmpty()
                ? tokens.isEmpty() ? "Operand" : "Brackets"
                : words.stream()
                    .map(word -> Ascii.toUpperCase(word.substring(0, 1)) + word.substring(1))
                    .collect(Collectors.joining()));
    int number = 1;
    while (!names.add(stem + number)) {
      number++;
    }
    return stem + number;
  }

  private static String word(int symbol) {
    String name =
        Objects.requireNonNullElse(Character.getName(symbol), "symbol")
            .replaceAll(" (SIGN|MARK|ACCENT|OPERATOR)$", "");
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, name.replaceAll("\\W", "_"));
  }
}

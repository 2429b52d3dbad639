package mdt.core.elaborate.binder;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import mdt.api.define.Part;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.elaborate.ExistentialPass;
import mdt.core.file.Texts;
import mdt.core.print.Printer;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/** Random rules and theorems with binders. They have few metavariables, so that scopes collide. */
final class RandomRules {
  private static final Language BASE = Texts.compose(Texts.resource("binders/shapes"));
  private static final Scopes SCOPES = new Scopes(BASE.written());
  private static final List<Judgment> JUDGMENTS =
      BASE.written().stream().flatMap(part -> part.judgments().keySet().stream()).toList();
  private static final List<Constructor<?>> CONSTRUCTORS =
      BASE.written().stream().flatMap(part -> part.signature().constructors().stream()).toList();

  private final Random random;

  /** Rules and theorems. */
  final List<Object> declarations = new ArrayList<>();

  RandomRules(long seed, int count) {
    random = new Random(seed);
    for (int i = 0; i < count; i++) {
      Atom first = judgment();
      Atom[] given = Stream.generate(this::atom).limit(random.nextInt(3)).toArray(Atom[]::new);
      declarations.add(
          random.nextInt(3) > 0
              ? Rule.rule("R" + i).given(given).conclude(first)
              : new ExistentialPass(List.of())
                  .theorem(Theorem.theorem("t" + i).on(first).given(given).conclude(formula(2))));
    }
  }

  static String show(Atom atom) {
    return Printer.of(BASE).print(atom);
  }

  static List<Part> partsWith(List<Object> declarations) {
    List<Part> parts = new ArrayList<>(BASE.written());
    parts.add(
        Part.define(
            "random",
            feature -> {
              for (Object one : declarations) {
                if (one instanceof Rule rule) {
                  feature.rules(rule);
                } else {
                  feature.conjecture((Theorem) one);
                }
              }
            }));
    return parts;
  }

  private Formula formula(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> atom();
      case 1 -> {
        Sort<?> sort = pick(List.of(Vocabulary.TYP, Vocabulary.EXP, Vocabulary.CTX, Sort.LABEL));
        yield new Atom(Comparison.EQUAL, List.of(term(sort, 1), term(sort, 1)));
      }
      case 2 -> Formula.and(formula(depth - 1), formula(depth - 1));
      case 3 -> Formula.or(formula(depth - 1), formula(depth - 1));
      case 4 -> judgment();
      default -> {
        Sort<?> sort = pick(List.of(Vocabulary.TYP, Vocabulary.EXP, Vocabulary.CTX, Sort.LABEL));
        yield Formula.exists(metavariable(sort), formula(depth - 1));
      }
    };
  }

  private Atom atom() {
    Sort<?> names = random.nextBoolean() ? Sort.NAME : Sort.LABEL;
    return random.nextInt(8) == 0
        ? new Atom(Comparison.DIFFER, List.of(term(names, 0), term(names, 0)))
        : judgment();
  }

  private Atom judgment() {
    Judgment judgment = pick(JUDGMENTS);
    return new Atom(
        judgment, judgment.positions().stream().<Term<?>>map(at -> term(at.sort(), 2)).toList());
  }

  private Var<?> metavariable(Sort<?> sort) {
    String letters =
        Map.of("Name", "xxxyyz", "Label", "XXXYYZ", "Typ", "STTU", "Exp", "aeeb", "Ctx", "ΓΓΓΓΓΔ")
            .get(sort.name());
    return sort.variable(String.valueOf(letters.charAt(random.nextInt(letters.length()))));
  }

  private Term<?> term(Sort<?> sort, int height) {
    if (sort.isLiteral()) {
      return random.nextInt(15) > 0
          ? metavariable(sort)
          : SCOPES.ofNames(sort).orElseThrow().name(sort.equals(Sort.NAME) ? "x" : "X");
    }
    int choice = random.nextInt(12);
    VariableKind kind = pick(SCOPES.kinds());
    if (choice < 2 && kind.sort().equals(sort)) {
      return kind.declared.variable().apply(term(kind.declared.names(), 0));
    }
    if (height == 0 || choice < 6) {
      return metavariable(sort);
    }
    if (choice == 6 && kind.occursIn(sort)) {
      Term<?> name = metavariable(kind.declared.names());
      return sort.equals(Vocabulary.CTX) && random.nextInt(4) > 0
          ? kind.opening(sort).apply(term(sort, height - 1), name)
          : kind.declared
              .substitution(sort)
              .apply(name, term(kind.sort(), height - 1), term(sort, height));
    }
    Constructor<?> form =
        pick(CONSTRUCTORS.stream().filter(one -> one.sort().equals(sort)).toList());
    return form.apply(form.parameters().stream().map(part -> term(part, height - 1)).toList());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

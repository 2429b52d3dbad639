package mdt.integration.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Random;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import mdt.core.certify.DerivationChecker;
import mdt.core.compose.Language;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.discover.Discovery;
import mdt.core.parse.Parser;
import mdt.core.text.Source;
import mdt.integration.Mdt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the algorithm for subtyping with an exhaustive search of the declared rules. */
class LeastTypesTest {
  private static final List<String> TYPES =
      List.of(
          "Top",
          "Int",
          "Bool",
          "{| |}",
          "{| a : Int |}",
          "{| a : Top |}",
          "{| b : Int |}",
          "{| a : Int, b : Int |}",
          "{| b : Int, a : Top |}",
          "Int -> Int",
          "Int -> Top",
          "Top -> Int",
          "Top -> Top",
          "{| a : Int |} -> Int",
          "{| a : Int, b : Int |} -> Top",
          "(Top -> Int) -> Int",
          "Int * Int",
          "Top * Int",
          "Int * Top");

  private final Random random = new Random(1);

  private String program(int depth, boolean pairs) {
    if (depth == 0) {
      return List.of("1", "1", "x", "true", "{| a = 1 |}", "{| b = 2, a = 1 |}")
          .get(random.nextInt(6));
    }
    String a = program(random.nextInt(depth), pairs);
    String b = program(depth - 1, pairs);
    String type = TYPES.get(random.nextInt(TYPES.size()));
    return "("
        + switch (random.nextInt(pairs ? 11 : 8)) {
          case 0 -> "fun (x : " + type + ") => " + b;
          case 1 -> "(fun (x : " + type + ") => " + a + ") " + b;
          case 2, 3 -> "if true then " + a + " else " + b;
          case 4 -> "{| a = " + a + ", b = " + b + " |}";
          case 5 -> b + ".a";
          case 6 -> b + " as " + type;
          case 7 -> b + " " + a;
          case 8 -> "fst " + b;
          default -> a + ", " + b;
        }
        + ")";
  }

  /** Pairs are invariant here, so with them a term need have no least type. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theAlgorithmGivesATypeBelowAllOthersOrSaysThatItIsUnsure(boolean pairs) {
    Language language =
        Discovery.find(getClass().getClassLoader(), List.of(Mdt.distribution().resolve("library")))
            .compose(List.of("arith", "lambda", "bool", "pairs", "record-subtyping"));
    Parser parser = Parser.of(language);
    Programs programs = language.programs().get(0);
    List<Term<?>> types =
        TYPES.stream()
            .<Term<?>>map(
                text -> parser.parse(programs.type().sort(), Source.of("type", text)).term())
            .toList();
    Saturation rules = new Saturation(language, types);
    Solver solver = Solver.of(language);
    Relation order = language.rule("S-Top").orElseThrow().judgment();
    for (List<Term<?>> pair : Lists.cartesianProduct(types, types)) {
      Atom related = new Atom(order, pair);
      assertEquals(
          !rules.outputs(related).isEmpty(), !solver.solve(related).isEmpty(), related::toString);
    }
    int typed = 0;
    int refused = 0;
    for (int i = 0; i < Integer.getInteger("programs", 100); i++) {
      String text = program(1 + random.nextInt(3), pairs);
      Atom query =
          programs.typing(
              parser.parse(programs.program().sort(), Source.of("program", text)).term());
      List<Solution> least = solver.solve(query);
      least.forEach(
          one ->
              assertEquals(one.atom(), DerivationChecker.check(language, one.derivation()), text));
      for (List<Term<?>> type : rules.outputs(query)) {
        assertFalse(
            solver.session().refutes(query) || solver.session().refutes(query.withOutputs(type)),
            text);
        assertTrue(
            pairs
                || !solver
                    .solve(
                        new Atom(order, List.of(programs.type(least.get(0).atom()), type.get(0))))
                    .isEmpty(),
            text);
      }
      typed += rules.outputs(query).isEmpty() ? 0 : 1;
      refused += solver.session().refutes(query) ? 1 : 0;
    }
    assertTrue(typed > 20 && refused > 20, typed + " typed, " + refused + " refused");
  }
}

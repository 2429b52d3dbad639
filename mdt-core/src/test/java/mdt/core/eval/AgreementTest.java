package mdt.core.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import mdt.api.define.Programs;
import mdt.api.eval.Emission;
import mdt.core.compose.Language;
import mdt.core.file.Texts;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.search.generate.Instance;
import mdt.core.search.generate.Sampler;
import mdt.core.search.generate.SamplingBias;
import mdt.core.search.generate.SearchQuery;
import mdt.core.search.generate.SearchSpace;
import mdt.core.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The derived algebra gives what the rules give. */
final class AgreementTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "mixed # first pair(5 - 1, 2) - 1 # 3",
        "mixed # force (first pair(delay (3 - 1), 0)) # 2",
        "mixed # with x = 5 do (with y = x - 1 do with x = 1 do y - x) - x # -2",
        "mixed # with x = 5 do first (both x - 1 - 1 and x - 2) - x # -2",
        "effects # say 1 + say (poke 2) + guard (fail peek + 1) # 3",
        "effects # open (box (say 2)) + open (box 3) # 5",
        "effects # say 1 + fail 2 + say 3 # 2",
        "binders/f # (tfun X => fun x : X => {x, x}) [Bool] true # {true, true}",
        "binders/f # let t = true in fun x : Bool => if x then t else false # fun x : Bool => if x then true else false"
      })
  void aProgramRunsWithoutARestart(String name, String program, String expected) {
    Language language = EvalFixtures.named(name);
    List<Emission> byRules = new ArrayList<>();
    List<Emission> byAlgebra = new ArrayList<>();
    Outcome reference = EvalFixtures.run(language, program, Engine.RULES, byRules);
    Outcome outcome = EvalFixtures.run(language, program, Engine.ALGEBRA, byAlgebra);
    assertEquals(
        Optional.of(expected), outcome.value().map(Printer.of(language)::show), outcome::toString);
    assertEquals(reference.value(), outcome.value());
    assertEquals(reference.status(), outcome.status());
    assertEquals(byRules, byAlgebra);
    assertEquals(OptionalLong.empty(), outcome.steps(), "only the rules count steps");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed", "effects", "binders/f"})
  void seededProgramsAgree(String name) {
    Language language = EvalFixtures.named(name);
    Programs programs = language.programs().get(0);
    SearchSpace space = new SearchSpace(language);
    SearchQuery typed = space.query(List.of(programs.typing()), List.of(programs.program()));
    SamplingBias bias = SamplingBias.none(space);
    SplittableRandom random = new SplittableRandom(1);
    var request = new Sampler.Request(5, Instance.NOTHING, List.of(), null, /* shaped= */ false);
    Interpreter interpreter = Interpreter.of(language);
    Printer printer = Printer.of(language);
    Set<String> compiled = new HashSet<>();
    for (int i = 0; i < 2_000; i++) {
      Instance instance =
          new Sampler(space, typed, bias.seen(), bias, random, request).sample().orElse(null);
      if (instance == null) {
        continue;
      }
      Source source = Source.of("p", printer.print(instance.get(programs.program())));
      List<Emission> byRules = new ArrayList<>();
      List<Emission> byAlgebra = new ArrayList<>();
      Outcome reference = interpreter.emitting(byRules::add).run(source, Engine.RULES, 10_000);
      Outcome outcome = interpreter.emitting(byAlgebra::add).run(source, Engine.ALGEBRA, 10_000);
      assertEquals(reference.status(), outcome.status(), source.text());
      assertEquals(reference.value(), outcome.value(), source.text());
      assertEquals(byRules, byAlgebra, source.text());
      if (outcome.value().isPresent()
          && outcome.steps().isEmpty()
          && reference.steps().orElse(0) > 0) {
        compiled.add(source.text());
      }
    }
    assertTrue(
        compiled.size() >= 50,
        () -> "only " + compiled.size() + " programs did any work by the algebra");
  }

  @Test
  void aStuckDerivedCaseLeavesTheRunToTheRulesAndNothingIsEmittedTwice() {
    // The derived case takes only the first answer of "pick", and the rule needs the second.
    Language language =
        Texts.compose(
            Texts.resource("effects"),
            """
        feature picky
        needs effects, ints

        syntax
          e ::= lucky

        judgment pick n  @out n

        --- Pick-1
        pick 1

        --- Pick-2
        pick 2

        --- T-Lucky
        Γ ▷ lucky : Int

        pick n    where n ≠ 1
        --- E-Lucky
        lucky → n
        """);
    List<Emission> emitted = new ArrayList<>();
    Outcome outcome = EvalFixtures.run(language, "say 5 + say lucky", Engine.ALGEBRA, emitted);
    assertEquals(Optional.of(EvalFixtures.parse(language, "7")), outcome.value());
    assertTrue(outcome.steps().isPresent());
    assertEquals(
        List.of("5", "2"),
        emitted.stream().map(one -> Printer.of(language).show(one.value())).toList());
  }
}

package mdt.core.elaborate.entity;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Metavariables.v1;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mdt.api.Feature;
import mdt.api.define.Definition;
import mdt.api.define.FiniteMap;
import mdt.api.define.Invariant;
import mdt.api.define.Keys;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.rule.Entity;
import mdt.api.standard.Congruence;
import mdt.api.standard.Exp;
import mdt.api.standard.Theorems;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor0;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.file.Texts;
import mdt.core.prove.Prover;
import mdt.core.search.Counterexample;
import mdt.core.search.Tester;
import mdt.core.typeset.Format;
import mdt.core.typeset.Manual;
import mdt.testing.Inline;
import org.junit.jupiter.api.Test;

/** Entities declared in Java, with their algebra. */
class JavaEntitiesTest {
  private static final Constructor0<Typ> BIT = TYP.constructor("Bit");
  private static final Constructor0<Exp> OFF = EXP.constructor("off");
  private static final Constructor0<Exp> ON = EXP.constructor("on");
  private static final Constructor1<Exp, Exp> SWAP = EXP.constructor("swap", EXP);
  private static final Entity.Threaded<Exp> CELL = Entity.threaded("cell", EXP);
  private static final Entity.Emitted<Exp> SEEN = Entity.emitted("seen", EXP);

  private static Language swapping(boolean emitsTheOldValue) {
    return Language.compose(
        List.of(
            Inline.feature(
                "swap",
                feature -> {
                  feature.syntax(BIT, atom("Bit"));
                  feature.syntax(SWAP, atom("swap(_)"));
                  for (Constructor0<Exp> bit : List.of(OFF, ON)) {
                    feature.syntax(bit, atom(bit.name()));
                    feature.rules(
                        rule("V-" + bit.name()).conclude(value(bit.of())),
                        rule("T-" + bit.name()).conclude(hasType(G, bit.of(), BIT.of())));
                    feature.evaluation().code().on(bit, scope -> Code.constant(bit.of()));
                  }
                  feature.threaded(CELL, OFF.of());
                  feature.emitted(SEEN);
                  feature.invariant(
                      Invariant.of(CELL, v)
                          .requires(value(v), hasType(TYPES.empty(), v, BIT.of())));
                  feature.rules(Congruence.congruence("E-Swap", SWAP, 0));
                  feature.rules(
                      rule("T-Swap")
                          .given(hasType(G, e, BIT.of()))
                          .conclude(hasType(G, SWAP.of(e), BIT.of())),
                      rule("E-Swap")
                          .given(value(v))
                          .conclude(SEEN.on(CELL.on(step(rho, SWAP.of(v), v1), v1, v), v)));
                  feature
                      .evaluation()
                      .code()
                      .on(
                          SWAP,
                          (scope, operand) -> {
                            Cell cell = scope.cell(CELL, OFF.of());
                            Code fresh =
                                emitsTheOldValue
                                    ? scope.code(operand)
                                    : scope.emit(SEEN, scope.code(operand));
                            Code swap =
                                frame -> {
                                  Object replacement = fresh.run(frame);
                                  Object old = cell.get();
                                  cell.set(replacement);
                                  return old;
                                };
                            return emitsTheOldValue ? scope.emit(SEEN, swap) : swap;
                          });
                })));
  }

  @Test
  void itIsProvedAndItsAlgebraAgrees() {
    Language language = swapping(false);
    assertTrue(Prover.prove(language).proved(Theorems.SAFETY).isPresent());
    assertTrue(Tester.of(language).test(1, 100).passed());
  }

  @Test
  void eachRunOfCompiledCodeStartsAfresh() {
    Supplier<Term<?>> code = swapping(false).compile(SWAP.of(ON.of())).orElseThrow();
    assertEquals(List.of(OFF.of(), OFF.of()), List.of(code.get(), code.get()));
  }

  @Test
  void anAlgebraThatEmitsOtherwiseIsFound() {
    assertEquals(
        List.of("the rules give off after @seen(on) but the algebra gives off after @seen(off)"),
        Tester.of(swapping(true)).test(1, 100).findings().stream()
            .flatMap(one -> one.counterexample().stream())
            .map(Counterexample::fault)
            .toList());
  }

  @Test
  void javaDeclaresWhatAFileDoes() {
    Keys<Object> keys = Keys.of(Sort.named("Loc"));
    FiniteMap<Object, Object, Exp> stores = FiniteMap.of(Sort.named("Store"), keys, EXP);
    FiniteMap<Object, Object, Typ> typings = FiniteMap.of(Sort.named("Sigma"), keys, TYP);
    Entity.Threaded<Object> store = Entity.threaded("store", stores.sort());
    Entity.Inherited<Object> locations = Entity.inherited("locations", typings.sort());
    Entity.Inherited<Boolean> strict = Entity.inherited("strict", Sort.TRUTH);
    Feature inJava =
        Inline.feature(
            "f",
            feature -> {
              feature.keys(keys);
              feature.map(stores);
              feature.map(typings);
              feature.threaded(store, stores.empty());
              feature.aborting(SEEN);
              feature.growing(locations, typings.empty(), typings.within());
              feature.inherited(strict, Sort.TRUTH.literal(true));
              feature.invariant(
                  Invariant.ofEach(store, v)
                      .andEach(locations, T)
                      .requires(value(v), hasType(TYPES.empty(), v, T)));
              feature.rules(
                  rule("R")
                      .given(locations.on(hasType(TYPES.empty(), e, T), typings.empty()))
                      .conclude(
                          strict.on(SEEN.nothingOn(step(rho, e, e)), Sort.TRUTH.literal(false))));
            });
    Language inText =
        Texts.compose(
            """
      feature f
      sort Loc l @keys
      sort Store μ @map Loc Exp
      sort Sigma Σ @map Loc Typ
      threaded store : Store
      emitted seen : Exp @aborts
      inherited locations : Sigma @grows
      inherited strict : Truth @initially true
      invariant @store(l ↦ v) @locations(l ↦ T)
        value v
        {} ▷ v : T

      {} ▷ e : T @locations({})
      --- R
      e → e @seen() @strict(false)
      """);
    assertEquals(
        Manual.elaborated(inText, Format.TEXT),
        Manual.elaborated(Language.compose(List.of(inJava)), Format.TEXT));
  }

  @Test
  void aMentionNeedsItsDeclaration() {
    for (Consumer<Definition> declaration :
        List.<Consumer<Definition>>of(
            feature -> {}, feature -> feature.emitted(Entity.emitted("cell", EXP)))) {
      String message =
          assertThrows(
                  CompositionException.class,
                  () ->
                      Language.compose(
                          List.of(
                              Inline.feature(
                                  "f",
                                  declaration.andThen(
                                      feature ->
                                          feature.rules(
                                              rule("R")
                                                  .conclude(CELL.on(step(rho, e, e), v, v))))))))
              .getMessage();
      assertTrue(
          message.contains("rule R of f uses the entity cell, which no feature declares")
              != message.contains(
                  "rule R of f takes @cell to be threaded and of sort Exp, but it is emitted"),
          message);
    }
  }
}

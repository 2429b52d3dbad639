package mdt.example.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import mdt.api.algebra.Algebra;
import mdt.api.algebra.ChurchFix;
import mdt.api.algebra.Evidenced;
import mdt.api.algebra.Fix;
import mdt.api.algebra.IndexedAlgebra;
import mdt.api.algebra.IndexedMendlerAlgebra;
import mdt.api.algebra.Layer;
import mdt.api.algebra.MendlerAlgebra;
import mdt.api.algebra.MendlerFix;
import mdt.api.define.Part;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Solution;
import mdt.core.derive.Solver;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.example.paper.Arithmetic.Trm;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The running example, and the laws of the constructions on its terms. */
class PaperTest {
  private static final Language LANGUAGE = Language.compose(List.of(new Lit(), new Add()));
  private static final Algebra<BigInteger> EVAL =
      Algebra.coproduct(Map.of(Lit.FUNCTOR, Lit.EVALUATE, Add.FUNCTOR, Add.EVALUATE));

  @Provide
  Arbitrary<Term<Trm>> terms() {
    Supplier<Arbitrary<Term<Trm>>> leaves =
        () ->
            Arbitraries.bigIntegers()
                .map(number -> Arithmetic.LIT.of(Sort.INTEGER.literal(number)));
    return Arbitraries.recursive(
        leaves,
        smaller ->
            Combinators.combine(smaller, Arbitraries.oneOf(smaller, leaves.get())).as(Add.PLUS::of),
        0,
        4);
  }

  @Test
  void preservationIsProvedBothWays() {
    Report report = Prover.prove(LANGUAGE);
    assertTrue(report.proved(Arithmetic.ON_EVAL).isPresent(), report::toString);
    assertTrue(report.proved(Arithmetic.ON_IS_TRM).isPresent(), report::toString);
    assertEquals(
        List.of("arithmetic", "add", "lit"), Lists.transform(LANGUAGE.parts(), Part::name));
  }

  @Property(seed = "1", tries = 50)
  void functorLaws(@ForAll("terms") Term<Trm> term) {
    Layer<Term<?>> layer = Fix.out(term);
    assertEquals(layer, layer.map(child -> child));
    assertEquals(
        layer.map(child -> child.toString().length()),
        layer.map(Object::toString).map(String::length));
  }

  @Property(seed = "2", tries = 50)
  void inAndOutAreInverse(@ForAll("terms") Term<Trm> term) {
    assertEquals(term, Fix.in(Fix.out(term)));
    assertEquals(term, ChurchFix.in(ChurchFix.of(term).out()).toTerm());
    assertEquals(term, MendlerFix.in(MendlerFix.of(term).out()).toTerm());
    assertEquals(Fix.out(term), ChurchFix.of(term).out().map(ChurchFix::toTerm));
    assertEquals(Fix.out(term), MendlerFix.of(term).out().map(MendlerFix::toTerm));
    assertEquals(Add.PLUS.built(term), Add.FUNCTOR.project(term).isPresent());
  }

  private static BigInteger byRecursion(Term<?> term) {
    Node<?> node = (Node<?>) term;
    return node.arity() == 1
        ? Sort.INTEGER.valueOf(node.argument(0))
        : byRecursion(node.argument(0)).add(byRecursion(node.argument(1)));
  }

  @Property(seed = "3", tries = 50)
  void aHomomorphismIsTheFoldAndAllFoldsAgree(@ForAll("terms") Term<Trm> term) {
    BigInteger value = byRecursion(term);
    MendlerAlgebra<BigInteger> mendler =
        MendlerAlgebra.coproduct(
            Map.of(Lit.FUNCTOR, Lit.EVALUATE.toMendler(), Add.FUNCTOR, Add.EVALUATE.toMendler()));
    assertEquals(value, EVAL.apply(Fix.out(term).map(PaperTest::byRecursion)));
    assertEquals(value, Fix.fold(EVAL, term));
    assertEquals(value, Fix.fold(mendler, term));
    assertEquals(value, ChurchFix.of(term).fold(mendler.toConventional()));
    assertEquals(value, MendlerFix.of(term).fold(mendler));
  }

  @Property(seed = "4", tries = 50)
  void theRelationAgreesWithTheFold(@ForAll("terms") Term<Trm> term) {
    Solution solution =
        Solver.of(LANGUAGE).solve(Arithmetic.EVAL.of(term, Arithmetic.VAL.variable("v"))).get(0);
    assertEquals(
        Arithmetic.VALUE.of(Sort.INTEGER.literal(Fix.fold(EVAL, term))),
        solution.atom().argument(1));
    IndexedAlgebra<BigInteger> leaf = layer -> Sort.INTEGER.valueOf(layer.terms().get(0));
    IndexedAlgebra<BigInteger> sum = layer -> layer.premises().get(0).add(layer.premises().get(1));
    List<Rule> rules = LANGUAGE.rules(Arithmetic.EVAL);
    IndexedMendlerAlgebra<BigInteger> both =
        IndexedMendlerAlgebra.coproduct(
            Map.of(Set.of(rules.get(0)), sum.toMendler(), Set.of(rules.get(1)), leaf.toMendler()));
    assertEquals(byRecursion(term), both.toConventional().fold(solution.derivation()));
  }

  @Property(seed = "5", tries = 50)
  void aProofAlgebraMustBeWellFormed(@ForAll("terms") Term<Trm> term) {
    Algebra<Evidenced<BigInteger>> honest =
        layer ->
            new Evidenced<>(
                Fix.in(layer.<Term<?>>map(Evidenced::term)),
                EVAL.apply(layer.map(Evidenced::evidence)));
    assertEquals(byRecursion(term), Evidenced.fold(honest, term));
    assertThrows(
        IllegalArgumentException.class,
        () ->
            Evidenced.<String>fold(
                layer -> new Evidenced<>(Arithmetic.NUMBER.of(), "about another term"), term));
  }
}

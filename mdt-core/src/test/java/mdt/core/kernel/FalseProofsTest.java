package mdt.core.kernel;

import static mdt.api.notation.Notation.atom;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.and;
import static mdt.api.rule.Formula.equal;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Formula.or;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Rule.rule;
import static mdt.core.Naturals.EVEN;
import static mdt.core.Naturals.EVEN_ZERO;
import static mdt.core.Naturals.NAT;
import static mdt.core.Naturals.NEXT;
import static mdt.core.Naturals.ODD;
import static mdt.core.Naturals.ODD_NEXT;
import static mdt.core.Naturals.ZERO;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.Naturals;
import mdt.core.Naturals.Nat;
import mdt.core.compose.Language;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Attempts to prove a false statement of a composed language, by misusing the public API. */
class FalseProofsTest {
  private static final Theorem.Builder SINCE_ZERO_IS_EVEN = theorem("claim").on(EVEN.of(ZERO.of()));

  private static void check(Language language, Formula claim, Proof proof) {
    Kernel.check(
        language,
        SINCE_ZERO_IS_EVEN.conclude(claim),
        Map.of(EVEN_ZERO, proof),
        lemma -> Optional.empty());
  }

  private static void assertRejected(String reason, Executable checking) {
    String message = assertThrows(ProofRejected.class, checking).getMessage();
    assertTrue(message.contains(reason), message);
  }

  /** If the two were one judgment, it would be evident as IsNat and yet have no rule. */
  @Test
  void aJudgmentCannotPassForALiftedSortByItsName() {
    Language language =
        Naturals.with(feature -> feature.judgment(judgment("lifted IsNat", in(NAT)), "never _"));
    Proof proof =
        new Proof.Have(
            0,
            Judgment.isA(NAT).of(ZERO.of()),
            new Proof.Evident(),
            new Proof.Invert(0, List.of()));
    assertRejected("judgment is not one of", () -> check(language, or(), proof));
  }

  /** A constant that passed for {@code loop(_)} would be a term of an empty sort. */
  @Test
  void aConstructorCannotPassForAnotherByItsName() {
    Sort<Void> empty = Sort.named("Empty");
    Language language =
        Naturals.with(
            feature -> {
              feature.sorts(empty);
              feature.syntax(empty.constructor("loop", empty), atom("loop(_)"));
            });
    Formula inhabited = exists(empty.variable("x"), and());
    Proof proof =
        new Proof.Witness(empty.constructor("loop\0Empty").of(), new Proof.Both(List.of()));
    assertRejected("constructor is not one of", () -> check(language, inhabited, proof));
  }

  /** The rule derives {@code flagged t} for a t that is neither true nor false. */
  @Test
  void aRuleCannotBringInAThirdTruthValue() {
    Judgment1<Boolean> flagged = judgment("flagged", in(Sort.TRUTH));
    Rule third = rule("Third").conclude(flagged.of(Sort.TRUTH.boundName(true)));
    Language language =
        Naturals.with(
            feature -> {
              feature.judgment(flagged, "flagged _");
              feature.rules(third);
            });
    Var<Boolean> t = Sort.TRUTH.variable("t");
    Var<Boolean> inCase = t.withSerial(Kernel.CLAUSE_SERIAL);
    Proof proof =
        new Proof.Have(
            0,
            or(equal(inCase, Sort.TRUTH.literal(true)), equal(inCase, Sort.TRUTH.literal(false))),
            new Proof.Decide(),
            new Proof.Cases(0, 1, List.of(new Proof.Absurd(1), new Proof.Absurd(1))));
    Theorem never = theorem("claim").on(flagged.of(t)).conclude(or());
    assertRejected(
        "outside a binder",
        () -> Kernel.check(language, never, Map.of(third, proof), lemma -> Optional.empty()));
  }

  /** Odd-Next would conclude that two is odd, if its premise could be read at another term. */
  @Test
  void aProofCannotChangeWhileItIsChecked() {
    Language language = Naturals.with(feature -> {});
    Term<Nat> one = NEXT.of(ZERO.of());
    for (int change = 0; change < 10; change++) {
      Proof proof =
          new Proof.ByRule(
              ODD_NEXT,
              new Changing(one, ZERO.of(), change),
              List.of(new Proof.ByRule(EVEN_ZERO, List.of(), List.of())));
      assertRejected("the step shows", () -> check(language, ODD.of(NEXT.of(one)), proof));
    }
  }

  /** Holds one term for some reads, and then another term. */
  private static final class Changing extends AbstractList<Term<?>> {
    private final Term<?> before;
    private final Term<?> after;
    private int reads;

    Changing(Term<?> before, Term<?> after, int reads) {
      this.before = before;
      this.after = after;
      this.reads = reads;
    }

    @Override
    public Term<?> get(int index) {
      return reads-- > 0 ? before : after;
    }

    @Override
    public int size() {
      return 1;
    }
  }
}

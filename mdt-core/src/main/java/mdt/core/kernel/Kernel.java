package mdt.core.kernel;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Checks a proof algebra: one case for each rule of a theorem's judgments.
 *
 * <p>A case starts with the rule's variables in scope at {@link #RULE_SERIAL} and the clause's at
 * {@link #CLAUSE_SERIAL}, and with the clause's subject equated with the rule's conclusion. The
 * rule's premises are the facts 0, 1, …, the clause's hypotheses follow, and the goal is the
 * clause's conclusion.
 */
public final class Kernel {
  /** The serial of the rule's variables in a case. */
  public static final int RULE_SERIAL = 1;

  /** The serial of the clause's variables in a case. */
  public static final int CLAUSE_SERIAL = 2;

  private Kernel() {}

  /**
   * Returns the proved theorem. Lemmas must be proved first, so there can be no cycle among them.
   *
   * @throws ProofRejected if a case is missing or wrong
   */
  public static Proved check(
      Language language,
      Theorem theorem,
      Map<Rule, Proof> cases,
      Function<Theorem, Optional<Proved>> lemmas) {
    Map<Rule, Proof> checked = new LinkedHashMap<>();
    Set<Proved> used = new LinkedHashSet<>();
    Scopes scopes = language.scopes();
    for (Clause clause : theorem.clauses()) {
      for (Rule rule : language.rules(clause.judgment())) {
        Proof proof = cases.get(rule);
        try {
          if (checkCase(
              new Checker.Case(language, scopes, theorem, rule, lemmas, used), clause, proof)) {
            checked.put(rule, Objects.requireNonNull(proof));
          }
        } catch (ProofRejected rejected) {
          throw new ProofRejected("case " + rule + " of " + theorem + ": " + rejected.getMessage());
        }
      }
    }
    return new Proved(language, theorem, checked, List.copyOf(used));
  }

  /** Returns false if the case cannot arise, and so needs no proof. */
  private static boolean checkCase(Checker.Case own, Clause clause, @Nullable Proof proof) {
    Rule rule = own.rule();
    Context context = new Context(Functions.of(own.language()));
    if (!own.scopes().isEmpty()) {
      Checker.checkStatement(own, context, clause);
    }
    Function<Var<?>, Term<?>> ofRule = context.declare(rule.variables(), RULE_SERIAL);
    Function<Var<?>, Term<?>> ofClause = context.declare(clause.variables(), CLAUSE_SERIAL);
    Equations.Outcome outcome =
        context.equations.solve(
            clause.subject().substitute(ofClause).arguments(),
            rule.conclusion().substitute(ofRule).arguments());
    if (outcome == Equations.Outcome.CLASH) {
      return false;
    }
    if (proof == null) {
      throw new ProofRejected("the case is missing");
    }
    context.assume(0, rule.premises(), ofRule);
    context.assume(rule.premises().size(), clause.hypotheses(), ofClause);
    Checker.check(own, context, proof, clause.conclusion().substitute(ofClause));
    return true;
  }
}

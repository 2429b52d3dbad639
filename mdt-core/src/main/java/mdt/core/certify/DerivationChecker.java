package mdt.core.certify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mdt.api.algebra.IndexedAlgebra;
import mdt.api.algebra.RuleLayer;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.internal.scope.Scopes;
import mdt.core.internal.scope.Substitution;
import mdt.core.limit.DeepStack;

/** Validates derivations. It does no search, and shares only substitution with the rule engine. */
public final class DerivationChecker {
  private DerivationChecker() {}

  /**
   * Returns what a derivation derives, or throws {@link CertificationFailed} if it is not valid.
   */
  public static Atom check(Language language, Derivation derivation) {
    Set<Rule> rules = new HashSet<>(language.rules());
    IndexedAlgebra<Atom> checker = layer -> conclusion(rules, Scopes.of(language.parts()), layer);
    return DeepStack.call(() -> checker.fold(derivation));
  }

  private static Atom conclusion(Set<Rule> rules, Scopes scopes, RuleLayer<Atom> layer) {
    Rule rule = layer.rule();
    List<Term<?>> terms = layer.terms();
    require(rules.contains(rule), rule, "is not a rule of the language");
    require(
        terms.size() == rule.variables().size()
            && IntStream.range(0, terms.size())
                .allMatch(
                    i ->
                        terms.get(i).isGround()
                            && terms.get(i).sort().equals(rule.variables().get(i).sort())),
        rule,
        "needs a ground term of the right sort for each variable");
    List<Atom> judgments = new ArrayList<>();
    for (Atom pattern : rule.premises()) {
      Atom premise = Substitution.evaluate(scopes, pattern.substitute(rule.instance(terms)));
      Term<?> last = premise.argument(premise.arguments().size() - 1);
      if (premise.relation() instanceof Judgment) {
        judgments.add(premise);
      } else {
        require(
            premise.relation() instanceof Primitive primitive
                ? primitive.apply(premise.arguments()).equals(last)
                : !premise.argument(0).equals(last),
            rule,
            "has a false side condition");
      }
    }
    require(judgments.equals(layer.premises()), rule, "is not given derivations of its premises");
    return Substitution.evaluate(scopes, rule.conclusion().substitute(rule.instance(terms)));
  }

  private static void require(boolean condition, Rule rule, String otherwise) {
    if (!condition) {
      throw new CertificationFailed("invalid derivation: " + rule + " " + otherwise);
    }
  }
}

package mdt.core.elaborate.binder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import mdt.api.define.Programs;
import mdt.api.define.Statement;
import mdt.api.define.Translation;
import mdt.api.proof.Clause;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.elaborate.ScriptTranslation;
import mdt.core.rule.Mentions;
import mdt.core.rule.TheoremBuilder;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/**
 * Translates a part's rules, theorems and scripts to de Bruijn indices. A declaration that cannot
 * be translated is reported, and left as it is.
 */
final class DeBruijnTranslation implements Translation {
  private final Scopes scopes;
  private final PositionFacts facts;
  private final Map<Rule, Rule> furtherCases = new LinkedHashMap<>();
  private final BiConsumer<String, Object> faults;
  private final BiConsumer<String, Rule> doubts;

  DeBruijnTranslation(
      Scopes scopes,
      PositionFacts facts,
      BiConsumer<String, Object> faults,
      BiConsumer<String, Rule> doubts) {
    this.scopes = scopes;
    this.facts = facts;
    this.faults = faults;
    this.doubts = doubts;
  }

  @Override
  public Judgment judgment(Judgment written) {
    return written;
  }

  @Override
  public Rule rule(Rule written) {
    List<Rule> cases = cases(written);
    cases.stream().skip(1).forEach(further -> furtherCases.put(further, written));
    return cases.get(0);
  }

  /** Returns each case but the first of the rules translated so far, with its written rule. */
  Map<Rule, Rule> furtherCases() {
    return furtherCases;
  }

  private List<Rule> cases(Rule written) {
    List<Atom> atoms = ScopingOrder.atoms(scopes, written);
    try {
      new MetavariableScopes(scopes, atoms)
          .escapes()
          .forEach(
              (metavariable, names) ->
                  names.forEach(
                      name ->
                          atoms.set(0, reportEscape(written, atoms.get(0), metavariable, name))));
      List<Rule> cases = new ArrayList<>();
      free(atoms, written.premises())
          .cases()
          .forEach(
              (suffix, free) -> {
                List<Atom> encoded = new ArrayList<>(atoms);
                encoded.replaceAll(new DeBruijnEncoder(scopes, atoms, free)::atom);
                Atom conclusion = encoded.remove(0);
                cases.add(
                    Rule.rule(written.name() + suffix)
                        .at(written.place())
                        .given(encoded.toArray(new Atom[0]))
                        .conclude(conclusion));
              });
      return cases;
    } catch (BindingError wrong) {
      faults.accept(String.valueOf(wrong.getMessage()), written);
      return List.of(written);
    }
  }

  private FreeVariables free(List<Atom> atoms, List<Atom> assumed) {
    return new FreeVariables(
        scopes, atoms, (kind, variable) -> facts.isNoFreeName(kind, variable, assumed));
  }

  /**
   * Warns of a metavariable that is used outside its binder, and returns the conclusion to use.
   *
   * <p>Take a rule that concludes {@code Γ ⊢ unfold e : T} from {@code Γ ⊢ e : mu X. T}. To forbid
   * T to mention X would make the rule sound but useless, and hide the forgotten substitution. So X
   * becomes a free name in the conclusion's T, and preservation fails, as it would on paper.
   */
  private Atom reportEscape(Rule rule, Atom conclusion, Var<?> metavariable, Term<?> name) {
    if (conclusion.inputVariables().contains(metavariable)
        || !conclusion.outputVariables().contains(metavariable)) {
      doubts.accept(
          "%s occurs outside the binder of %s, so the rule applies only where %1$s does not mention %2$s"
              .formatted(metavariable, name),
          rule);
      return conclusion;
    }
    doubts.accept(
        "it hands out %s without the binder of %s, which is then a free name"
            .formatted(metavariable, name),
        rule);
    VariableKind kind = scopes.ofNames(name.sort()).orElseThrow();
    Term<?> freed =
        kind.declared
            .substitution(metavariable.sort())
            .apply(name, kind.declared.variable().apply(kind.name(name.toString())), metavariable);
    return conclusion.substitute(other -> other.equals(metavariable) ? freed : other);
  }

  @Override
  public Theorem theorem(Theorem written) {
    Map<Atom, TheoremBuilder.Claim> claims = new LinkedHashMap<>();
    try {
      for (Clause clause : written.clauses()) {
        List<Atom> atoms = ScopingOrder.atoms(clause);
        FreeVariables free = free(atoms, Mentions.assumptions(clause));
        DeBruijnEncoder encoder = new DeBruijnEncoder(scopes, atoms, free);
        Atom subject = encoder.atom(clause.subject());
        List<Atom> hypotheses = new ArrayList<>();
        clause.hypotheses().forEach(hypothesis -> hypotheses.add(encoder.atom(hypothesis)));
        clause.variables().stream()
            .flatMap(name -> free.standIn(name).stream())
            .forEach(any -> hypotheses.add(VariableJudgments.isVariable(any)));
        claims.put(
            subject, new TheoremBuilder.Claim(hypotheses, encoder.formula(clause.conclusion())));
      }
    } catch (BindingError wrong) {
      faults.accept(String.valueOf(wrong.getMessage()), written);
      return written;
    }
    return TheoremBuilder.theorem(written.name(), claims).orElseThrow();
  }

  @Override
  public Statement statement(Statement written) {
    return new Statement(
        theorem(written.theorem()),
        written.kind(),
        written.serves().stream().map(this::theorem).toList(),
        script(written.byDefault()));
  }

  @Override
  public Script script(Script written) {
    return ScriptTranslation.translated(
        written, this::theorem, pattern -> formula(pattern).atoms().get(0), this::formula);
  }

  /**
   * A script cannot make a false theorem pass. So an ill-formed formula in a script is no error,
   * and only makes that script fail.
   */
  private Formula formula(Formula written) {
    try {
      List<Atom> atoms = written.atoms();
      return atoms.isEmpty()
          ? written
          : new DeBruijnEncoder(scopes, atoms, free(atoms, atoms)).formula(written);
    } catch (BindingError wrong) {
      return written instanceof Atom ? written : Formula.or();
    }
  }

  @Override
  public Programs programs(Programs written) {
    return written;
  }
}

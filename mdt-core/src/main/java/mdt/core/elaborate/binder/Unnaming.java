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
 * Takes the bound names out of all that a part says. What it cannot translate, it reports and
 * leaves as it is.
 */
final class Unnaming implements Translation {
  private final Scopes scopes;
  private final Positions positions;
  private final Map<Rule, Rule> furtherCases = new LinkedHashMap<>();
  private final BiConsumer<String, Object> faults;
  private final BiConsumer<String, Rule> doubts;

  Unnaming(
      Scopes scopes,
      Positions positions,
      BiConsumer<String, Object> faults,
      BiConsumer<String, Rule> doubts) {
    this.scopes = scopes;
    this.positions = positions;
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
    List<Atom> atoms = Schemes.atoms(scopes, written);
    try {
      new MetavariableScopes(scopes, atoms)
          .takenOut()
          .forEach(
              (letter, names) ->
                  names.forEach(
                      name -> atoms.set(0, takenOut(written, atoms.get(0), letter, name))));
      List<Rule> cases = new ArrayList<>();
      free(atoms, written.premises())
          .cases()
          .forEach(
              (suffix, free) -> {
                List<Atom> nameless = new ArrayList<>(atoms);
                nameless.replaceAll(new Nameless(scopes, atoms, free)::atom);
                Atom conclusion = nameless.remove(0);
                cases.add(
                    Rule.rule(written.name() + suffix)
                        .at(written.place())
                        .given(nameless.toArray(new Atom[0]))
                        .conclude(conclusion));
              });
      return cases;
    } catch (Misbound wrong) {
      faults.accept(String.valueOf(wrong.getMessage()), written);
      return List.of(written);
    }
  }

  private FreeVariables free(List<Atom> atoms, List<Atom> assumed) {
    return new FreeVariables(
        scopes, atoms, (kind, variable) -> positions.isNoFreeName(kind, variable, assumed));
  }

  /**
   * Warns of a letter, and returns the conclusion. If that hands out a body that a premise gave,
   * asking the body not to mention its variable would hide the mistake behind a rule that is sound
   * and useless. So the variable comes out as a free name, and soundness fails.
   */
  private Atom takenOut(Rule rule, Atom conclusion, Var<?> letter, Term<?> name) {
    if (conclusion.inputVariables().contains(letter)
        || !conclusion.outputVariables().contains(letter)) {
      doubts.accept(
          "%s occurs outside the binder of %s, so the rule applies only where %1$s does not mention %2$s"
              .formatted(letter, name),
          rule);
      return conclusion;
    }
    doubts.accept(
        "it hands out %s without the binder of %s, which is then a free name"
            .formatted(letter, name),
        rule);
    VariableKind kind = scopes.ofNames(name.sort()).orElseThrow();
    Term<?> freed =
        kind.declared
            .substitution(letter.sort())
            .apply(name, kind.declared.variable().apply(kind.name(name.toString())), letter);
    return conclusion.substitute(other -> other.equals(letter) ? freed : other);
  }

  @Override
  public Theorem theorem(Theorem written) {
    Map<Atom, TheoremBuilder.Claim> claims = new LinkedHashMap<>();
    try {
      for (Clause clause : written.clauses()) {
        List<Atom> atoms = Schemes.atoms(clause);
        FreeVariables free = free(atoms, Mentions.assumptions(clause));
        Nameless nameless = new Nameless(scopes, atoms, free);
        Atom subject = nameless.atom(clause.subject());
        List<Atom> hypotheses = new ArrayList<>();
        clause.hypotheses().forEach(hypothesis -> hypotheses.add(nameless.atom(hypothesis)));
        clause.variables().stream()
            .flatMap(name -> free.standIn(name).stream())
            .forEach(any -> hypotheses.add(VariableJudgments.isVariable(any)));
        claims.put(
            subject, new TheoremBuilder.Claim(hypotheses, nameless.formula(clause.conclusion())));
      }
    } catch (Misbound wrong) {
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
        written, this::theorem, pattern -> (Atom) formula(pattern), this::formula);
  }

  /** A script cannot make a proof wrong, so one that is ill formed only fails. */
  private Formula formula(Formula written) {
    try {
      List<Atom> atoms = written.atoms();
      return atoms.isEmpty()
          ? written
          : new Nameless(scopes, atoms, free(atoms, atoms)).formula(written);
    } catch (Misbound wrong) {
      return written instanceof Atom ? written : Formula.or();
    }
  }

  @Override
  public Programs programs(Programs written) {
    return written;
  }
}

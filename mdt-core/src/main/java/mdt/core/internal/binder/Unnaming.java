package mdt.core.internal.binder;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
import mdt.core.internal.scope.Kind;
import mdt.core.internal.scope.Scopes;
import mdt.core.internal.terms.Clauses;
import mdt.core.internal.terms.Mentions;
import mdt.core.internal.terms.Scripts;
import mdt.core.internal.terms.Subterms;

/**
 * Takes the bound names out of all that a part says. What it cannot translate, it reports and
 * leaves as it is.
 */
final class Unnaming implements Translation {
  private final Scopes scopes;
  private final BiConsumer<String, Object> faults;
  private final BiConsumer<String, Rule> doubts;

  Unnaming(Scopes scopes, BiConsumer<String, Object> faults, BiConsumer<String, Rule> doubts) {
    this.scopes = scopes;
    this.faults = faults;
    this.doubts = doubts;
  }

  @Override
  public Judgment judgment(Judgment written) {
    return written;
  }

  @Override
  public Rule rule(Rule written) {
    List<Atom> atoms = conclusionFirst(written);
    try {
      new Homes(scopes, atoms)
          .takenOut()
          .forEach((letter, name) -> atoms.set(0, takenOut(written, atoms.get(0), letter, name)));
      return nameless(written.name(), written, atoms, Set.of());
    } catch (Misbound wrong) {
      faults.accept(String.valueOf(wrong.getMessage()), written);
      return written;
    }
  }

  private static List<Atom> conclusionFirst(Rule rule) {
    List<Atom> atoms = new ArrayList<>(rule.premises());
    atoms.add(0, rule.conclusion());
    return atoms;
  }

  private Rule nameless(String name, Rule written, List<Atom> atoms, Set<Var<?>> indices) {
    atoms.replaceAll(new Nameless(scopes, atoms, indices)::atom);
    Atom conclusion = atoms.remove(0);
    return Rule.rule(name)
        .at(written.place())
        .given(atoms.toArray(new Atom[0]))
        .conclude(conclusion);
  }

  /**
   * A rule about any variable, as {@code X ok} is, holds of a free name as it stands. This returns
   * its copy for a bound one.
   *
   * @param letters tells those that range over variables from those of mere names
   */
  Optional<Rule> forBoundVariables(Rule written, Kind kind, Predicate<Var<?>> letters) {
    List<Atom> atoms = conclusionFirst(written);
    List<Term<?>> parts =
        atoms.stream().flatMap(atom -> atom.arguments().stream()).flatMap(Subterms::of).toList();
    Set<Var<?>> variables =
        written.conclusion().inputVariables().stream()
            .filter(
                letter ->
                    letter.sort().equals(kind.declared.names())
                        && letters.test(letter)
                        && Collections.frequency(parts, letter)
                            == Collections.frequency(parts, kind.declared.variable().apply(letter)))
            .collect(Collectors.toSet());
    return variables.isEmpty()
        ? Optional.empty()
        : Optional.of(
            nameless(written.name() + " (bound " + kind.sort() + ")", written, atoms, variables));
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
    Kind kind = scopes.ofNames(name.sort()).orElseThrow();
    Term<?> freed =
        kind.declared
            .substitution(letter.sort())
            .apply(name, kind.declared.variable().apply(kind.name(name.toString())), letter);
    return conclusion.substitute(other -> other.equals(letter) ? freed : other);
  }

  @Override
  public Theorem theorem(Theorem written) {
    Map<Atom, Clauses.Claim> claims = new LinkedHashMap<>();
    try {
      for (Clause clause : written.clauses()) {
        List<Atom> atoms = Mentions.assumptions(clause);
        atoms.addAll(clause.conclusion().atoms());
        Nameless nameless = new Nameless(scopes, atoms);
        claims.put(
            nameless.atom(clause.subject()),
            new Clauses.Claim(
                clause.hypotheses().stream().map(nameless::atom).toList(),
                nameless.formula(clause.conclusion())));
      }
    } catch (Misbound wrong) {
      faults.accept(String.valueOf(wrong.getMessage()), written);
      return written;
    }
    return Clauses.theorem(written.name(), claims).orElseThrow();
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
    return Scripts.translated(
        written, this::theorem, pattern -> (Atom) formula(pattern), this::formula);
  }

  /** A script cannot make a proof wrong, so one that is ill formed only fails. */
  private Formula formula(Formula written) {
    try {
      return written.atoms().isEmpty()
          ? written
          : new Nameless(scopes, written.atoms()).formula(written);
    } catch (Misbound wrong) {
      return written instanceof Atom ? written : Formula.or();
    }
  }

  @Override
  public Programs programs(Programs written) {
    return written;
  }
}

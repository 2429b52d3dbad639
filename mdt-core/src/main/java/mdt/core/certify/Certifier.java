package mdt.core.certify;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.api.define.Programs;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Proved;
import mdt.core.limit.DeepStack;
import mdt.core.prove.Report;

/**
 * Turns the typing derivation before a step into the one after it, by folding the composed
 * preservation algebra over the step's derivation. It never calls the type checker.
 */
public final class Certifier {
  private final Language language;
  private final Proved preservation;
  private final Clause clause;

  private Certifier(Language language, Proved preservation, Clause clause) {
    this.language = language;
    this.preservation = preservation;
    this.clause = clause;
  }

  /** Returns the certifier, or throws {@link CertificationFailed} if preservation is not proved. */
  public static Certifier of(Language language, Report report) {
    for (Programs programs : Iterables.limit(language.programs(), 1)) {
      for (Proved proved :
          report.verdicts().stream().flatMap(verdict -> verdict.proof().stream()).toList()) {
        Optional<Clause> clause =
            proved
                .theorem()
                .clauseFor(programs.step().relation())
                .filter(
                    own ->
                        own.conclusion() instanceof Atom atom
                            && atom.relation().equals(programs.typing().relation()));
        if (clause.isPresent()) {
          return new Certifier(language, proved, clause.get());
        }
      }
    }
    throw new CertificationFailed(
        "preservation is not proved for this language; mdt check shows why");
  }

  /** Returns a validated derivation that the program after the step has the same type. */
  public Derivation advance(Derivation typing, Derivation step) {
    return DeepStack.call(
        () -> {
          Equations instance = new Equations();
          instance.solve(
              clause.subject().arguments(), DerivationChecker.check(language, step).arguments());
          for (Atom hypothesis : clause.hypotheses()) {
            if (hypothesis.relation().equals(typing.rule().judgment())) {
              instance.solve(hypothesis.arguments(), typing.conclusion().arguments());
            }
          }
          List<Object> evidence = new ArrayList<>();
          for (Atom hypothesis : clause.hypotheses()) {
            Atom wanted = hypothesis.substitute(instance::valueOf);
            evidence.add(wanted.equals(typing.conclusion()) ? typing : axiom(wanted));
          }
          List<Term<?>> terms =
              clause.variables().stream().<Term<?>>map(instance::valueOf).toList();
          Derivation after =
              (Derivation)
                  new ProofAlgebraRun(preservation).fold(step).conclusion().apply(terms, evidence);
          if (!DerivationChecker.check(language, after)
              .equals(instance.resolve(clause.conclusion()))) {
            throw new CertificationFailed(
                "the proof of " + preservation + " derived something else");
          }
          return after;
        });
  }

  /** A program starts in an empty environment, which a rule with no premises types. */
  private Derivation axiom(Atom wanted) {
    for (Rule rule :
        wanted.relation() instanceof Judgment ? language.candidates(wanted) : List.<Rule>of()) {
      if (rule.premises().isEmpty() && rule.conclusion().equals(wanted)) {
        return Derivation.of(rule, List.of(), List.of());
      }
    }
    throw new CertificationFailed("the typing and the step do not give the hypothesis " + wanted);
  }
}

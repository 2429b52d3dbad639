package mdt.core.certify;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Kernel;
import mdt.core.kernel.Proof;
import mdt.core.kernel.Proved;

/**
 * Runs the proof term of one case. Evidence of a judgment is a derivation, and of a connective one
 * of the records here. Other atoms need none, since every variable has a ground value.
 */
final class CaseRun {
  private record All(List<Object> parts) {}

  private record Chosen(int index, Object part) {}

  private record Witnessed(Term<?> term, Object body) {}

  private static final Object TRIVIAL = new All(List.of());

  private final Proved proved;
  private final Derivation subject;
  private final Map<Integer, ProofAlgebraRun.Carrier> inductive = new HashMap<>();
  private final Map<Var<?>, Term<?>> values = new HashMap<>();
  private final Map<Integer, Object> facts = new HashMap<>();

  CaseRun(Proved proved, Derivation subject, List<ProofAlgebraRun.Carrier> premises) {
    this.proved = proved;
    this.subject = subject;
    for (int i = 0; i < subject.rule().premises().size(); i++) {
      if (subject.rule().premises().get(i).relation() instanceof Judgment) {
        inductive.put(i, premises.get(inductive.size()));
      }
    }
  }

  Object start(List<Term<?>> terms, List<Object> hypotheses) {
    Clause clause = proved.theorem().clauseFor(subject.rule().judgment()).orElseThrow();
    open(subject, Kernel.RULE_SERIAL, 0);
    bind(clause.variables(), Kernel.CLAUSE_SERIAL, terms);
    assume(subject.rule().premises().size(), hypotheses);
    return run(
        Objects.requireNonNull(proved.cases().get(subject.rule())),
        clause.conclusion().substitute(clause.instance(terms)));
  }

  private Object run(Proof proof, Formula goal) {
    if (proof instanceof Proof.Have step) {
      facts.put(step.name(), run(step.proof(), step.formula().substitute(this::valueOf)));
      return run(step.rest(), goal);
    } else if (proof instanceof Proof.Unpack step && fact(step.fact()) instanceof All all) {
      assume(step.first(), all.parts());
      return run(step.rest(), goal);
    } else if (proof instanceof Proof.Obtain step
        && fact(step.fact()) instanceof Witnessed witnessed) {
      values.put(step.variable(), witnessed.term());
      facts.put(step.name(), witnessed.body());
      return run(step.rest(), goal);
    } else if (proof instanceof Proof.Cases step && fact(step.fact()) instanceof Chosen chosen) {
      facts.put(step.name(), chosen.part());
      return run(step.branches().get(chosen.index()), goal);
    } else if (proof instanceof Proof.Rewrite step) {
      return run(step.rest(), goal);
    } else if (proof instanceof Proof.Invert step
        && fact(step.fact()) instanceof Derivation derivation) {
      Proof.Branch branch =
          step.branches().stream()
              .filter(own -> own.rule().equals(derivation.rule()))
              .findFirst()
              .orElseThrow(
                  () -> new CertificationFailed("the proof rules out " + derivation.rule()));
      open(derivation, branch.serial(), branch.first());
      return run(branch.proof(), goal);
    }
    return build(proof, goal);
  }

  private Object build(Proof proof, Formula goal) {
    if (proof instanceof Proof.Fact step) {
      return fact(step.fact());
    } else if (proof instanceof Proof.ByRule step) {
      List<Term<?>> terms = ground(step.terms());
      List<Object> premises =
          runAll(step.premises(), step.rule().premises(), step.rule().instance(terms));
      return Derivation.of(
          step.rule(),
          terms,
          premises.stream()
              .filter(Derivation.class::isInstance)
              .map(Derivation.class::cast)
              .toList());
    } else if (proof instanceof Proof.ByLemma step) {
      return byLemma(step);
    } else if (proof instanceof Proof.ByInduction step) {
      ProofAlgebraRun.Carrier premise = Objects.requireNonNull(inductive.get(step.premise()));
      Clause clause =
          proved.theorem().clauseFor(premise.derivation().rule().judgment()).orElseThrow();
      List<Term<?>> terms = ground(step.terms());
      return premise
          .conclusion()
          .apply(terms, runAll(step.hypotheses(), clause.hypotheses(), clause.instance(terms)));
    } else if (proof instanceof Proof.Both step && goal instanceof Formula.And and) {
      return new All(runAll(step.parts(), and.parts(), variable -> variable));
    } else if (proof instanceof Proof.Either step && goal instanceof Formula.Or or) {
      return new Chosen(step.index(), run(step.part(), or.parts().get(step.index())));
    } else if (proof instanceof Proof.Witness step && goal instanceof Formula.Exists exists) {
      Term<?> witness = step.term().substitute(this::valueOf);
      return new Witnessed(witness, run(step.body(), exists.open(witness)));
    } else if (proof instanceof Proof.Absurd) {
      throw new CertificationFailed("the proof reached a case that it rules out");
    }
    Atom first = goal.atoms().get(0);
    if (proof instanceof Proof.Total) {
      return new Witnessed(((Primitive) first.relation()).apply(first.arguments()), TRIVIAL);
    } else if (proof instanceof Proof.Decide) {
      return new Chosen(first.argument(0).equals(first.argument(1)) ? 0 : 1, TRIVIAL);
    }
    return first.relation() instanceof Judgment ? lift(first) : TRIVIAL;
  }

  private Object byLemma(Proof.ByLemma step) {
    Proved lemma =
        proved.lemmas().stream()
            .filter(own -> own.theorem().equals(step.lemma()))
            .findFirst()
            .orElseThrow();
    List<Term<?>> terms = ground(step.terms());
    Function<Var<?>, Term<?>> instance = step.clause().instance(terms);
    Derivation inducted =
        (Derivation) run(step.hypotheses().get(0), step.clause().subject().substitute(instance));
    List<Object> others =
        runAll(
            step.hypotheses().subList(1, step.hypotheses().size()),
            step.clause().hypotheses(),
            instance);
    return new ProofAlgebraRun(lemma).fold(inducted).conclusion().apply(terms, others);
  }

  private Derivation lift(Atom lifted) {
    Rule rule = proved.language().candidates(lifted).get(0);
    List<Term<?>> terms = ((Node<?>) lifted.argument(0)).arguments();
    return Derivation.of(
        rule,
        terms,
        rule.premises().stream()
            .map(premise -> lift(premise.substitute(rule.instance(terms))))
            .toList());
  }

  private List<Object> runAll(
      List<Proof> proofs, List<? extends Formula> goals, Function<Var<?>, Term<?>> instance) {
    return IntStream.range(0, proofs.size())
        .mapToObj(i -> run(proofs.get(i), goals.get(i).substitute(instance)))
        .toList();
  }

  private void open(Derivation derivation, int serial, int first) {
    bind(derivation.rule().variables(), serial, derivation.terms());
    Iterator<Derivation> premises = derivation.premises().iterator();
    assume(
        first,
        derivation.rule().premises().stream()
            .map(premise -> premise.relation() instanceof Judgment ? premises.next() : TRIVIAL)
            .toList());
  }

  private void bind(List<Var<?>> variables, int serial, List<Term<?>> terms) {
    for (int i = 0; i < terms.size(); i++) {
      values.put(variables.get(i).withSerial(serial), terms.get(i));
    }
  }

  private void assume(int first, List<Object> evidence) {
    for (int i = 0; i < evidence.size(); i++) {
      facts.put(first + i, evidence.get(i));
    }
  }

  private List<Term<?>> ground(List<Term<?>> terms) {
    return terms.stream().<Term<?>>map(term -> term.substitute(this::valueOf)).toList();
  }

  private Term<?> valueOf(Var<?> variable) {
    return Objects.requireNonNull(values.get(variable));
  }

  private Object fact(int name) {
    return Objects.requireNonNull(facts.get(name));
  }
}

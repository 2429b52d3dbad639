package mdt.core.certify;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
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
import mdt.core.derive.FeatureFault;
import mdt.core.kernel.Kernel;
import mdt.core.kernel.Proof;
import mdt.core.kernel.Proved;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;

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
  private final Scopes scopes;
  private final Derivation subject;
  private final Map<Integer, ProofAlgebraRun.Carrier> inductive = new HashMap<>();
  private final Map<Var<?>, Term<?>> values = new HashMap<>();
  private final Map<Integer, Object> facts = new HashMap<>();
  private boolean hasSeenLastPremise;

  CaseRun(Proved proved, Derivation subject, List<ProofAlgebraRun.Carrier> premises) {
    this.proved = proved;
    this.scopes = proved.language().scopes();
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

  /** Passes on each judgment that holds in a ground formula, with its evidence. */
  static void forEachDerivation(
      Formula formula, Object evidence, BiConsumer<Atom, Derivation> action) {
    if (formula instanceof Formula.Exists exists && evidence instanceof Witnessed witnessed) {
      forEachDerivation(exists.open(witnessed.term()), witnessed.body(), action);
    } else if (formula instanceof Formula.And and && evidence instanceof All all) {
      for (int i = 0; i < and.parts().size(); i++) {
        forEachDerivation(and.parts().get(i), all.parts().get(i), action);
      }
    } else if (formula instanceof Formula.Or or && evidence instanceof Chosen chosen) {
      forEachDerivation(or.parts().get(chosen.index()), chosen.part(), action);
    } else if (formula instanceof Atom atom && atom.relation() instanceof Judgment) {
      action.accept(atom, (Derivation) evidence);
    }
  }

  private Object run(Proof proof, Formula goal) {
    return proof.accept(new Toward(goal));
  }

  /** Makes evidence of one ground goal. */
  private final class Toward implements Proof.Visitor<Object> {
    private final Formula goal;

    Toward(Formula goal) {
      this.goal = goal;
    }

    @Override
    public Object fact(Proof.Fact step) {
      return evidence(step.fact());
    }

    @Override
    public Object byRule(Proof.ByRule step) {
      List<Term<?>> terms = ground(step.terms());
      return Derivation.of(
          step.rule(),
          terms,
          runAll(step.premises(), step.rule().premises(), step.rule().instance(terms)).stream()
              .filter(Derivation.class::isInstance)
              .map(Derivation.class::cast)
              .toList());
    }

    @Override
    public Object byLemma(Proof.ByLemma step) {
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
      return new ProofAlgebraRun(lemma).foldLazily(inducted).conclusion().apply(terms, others);
    }

    @Override
    public Object byInduction(Proof.ByInduction step) {
      ProofAlgebraRun.Carrier premise = Objects.requireNonNull(inductive.get(step.premise()));
      Clause clause =
          proved.theorem().clauseFor(premise.derivation().rule().judgment()).orElseThrow();
      List<Term<?>> terms = ground(step.terms());
      return premise
          .conclusion()
          .apply(terms, runAll(step.hypotheses(), clause.hypotheses(), clause.instance(terms)));
    }

    @Override
    public Object evident(Proof.Evident step) {
      return goal instanceof Atom atom && atom.relation() instanceof Judgment
          ? lift(Substitution.evaluate(scopes, atom))
          : TRIVIAL;
    }

    @Override
    public Object symmetry(Proof.Symmetry step) {
      return TRIVIAL;
    }

    @Override
    public Object total(Proof.Total step) {
      Atom call = goal.atoms().get(0);
      return new Witnessed(
          FeatureFault.call((Primitive) call.relation(), call.inputs(), null, proved.language()),
          TRIVIAL);
    }

    @Override
    public Object functional(Proof.Functional step) {
      return TRIVIAL;
    }

    @Override
    public Object decide(Proof.Decide step) {
      Atom first = goal.atoms().get(0);
      return new Chosen(first.argument(0).equals(first.argument(1)) ? 0 : 1, TRIVIAL);
    }

    @Override
    public Object both(Proof.Both step) {
      return new All(runAll(step.parts(), ((Formula.And) goal).parts(), variable -> variable));
    }

    @Override
    public Object either(Proof.Either step) {
      return new Chosen(
          step.index(), run(step.part(), ((Formula.Or) goal).parts().get(step.index())));
    }

    @Override
    public Object witness(Proof.Witness step) {
      Term<?> witness = ground(List.of(step.term())).get(0);
      return new Witnessed(witness, run(step.body(), ((Formula.Exists) goal).open(witness)));
    }

    @Override
    public Object have(Proof.Have step) {
      facts.put(step.name(), run(step.proof(), step.formula().substitute(CaseRun.this::valueOf)));
      return step.rest().accept(this);
    }

    @Override
    public Object unpack(Proof.Unpack step) {
      assume(step.first(), ((All) evidence(step.fact())).parts());
      return step.rest().accept(this);
    }

    @Override
    public Object obtain(Proof.Obtain step) {
      Witnessed witnessed = (Witnessed) evidence(step.fact());
      values.put(step.variable(), witnessed.term());
      facts.put(step.name(), witnessed.body());
      return step.rest().accept(this);
    }

    @Override
    public Object cases(Proof.Cases step) {
      Chosen chosen = (Chosen) evidence(step.fact());
      facts.put(step.name(), chosen.part());
      return step.branches().get(chosen.index()).accept(this);
    }

    @Override
    public Object rewrite(Proof.Rewrite step) {
      return step.rest().accept(this);
    }

    /** The two terms have one value, so evidence about either is about both. */
    @Override
    public Object replace(Proof.Replace step) {
      return step.rest().accept(this);
    }

    @Override
    public Object deferred(Proof.Deferred step) {
      return TRIVIAL;
    }

    @Override
    public Object absurd(Proof.Absurd step) {
      throw new CertificationFailed("the proof reached a case that it rules out");
    }

    @Override
    public Object invert(Proof.Invert step) {
      Derivation derivation = (Derivation) evidence(step.fact());
      Proof.Branch branch =
          step.branches().stream()
              .filter(own -> own.rule().equals(derivation.rule()))
              .findFirst()
              .orElseThrow(
                  () -> new CertificationFailed("the proof rules out " + derivation.rule()));
      open(derivation, branch.serial(), branch.first());
      return branch.proof().accept(this);
    }
  }

  private Derivation lift(Atom lifted) {
    Rule rule = proved.language().candidates(lifted).get(0);
    List<Term<?>> terms =
        ((Node<?>) lifted.argument(0))
            .arguments().stream().filter(part -> !part.isBoundName()).toList();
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
    return terms.stream()
        .<Term<?>>map(term -> Substitution.evaluate(scopes, term.substitute(this::valueOf)))
        .toList();
  }

  private Term<?> valueOf(Var<?> variable) {
    return Objects.requireNonNull(values.get(variable));
  }

  /**
   * Tells whether the proof took the rule's last premise for a fact, and not only for induction.
   */
  boolean hasSeenLastPremise() {
    return hasSeenLastPremise;
  }

  private Object evidence(int name) {
    hasSeenLastPremise |= name == subject.rule().premises().size() - 1;
    return Objects.requireNonNull(facts.get(name));
  }
}

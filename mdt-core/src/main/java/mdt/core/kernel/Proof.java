package mdt.core.kernel;

import java.util.List;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * A proof term. It is checked against a goal, in a context of variables in scope, numbered facts,
 * and the equations solved so far. Formulas are compared modulo those equations, and with their
 * calls unfolded.
 */
public sealed interface Proof {
  /** Passes this step to the visitor's method for its kind. */
  <R> R accept(Visitor<R> visitor);

  /**
   * The one way to take a proof apart. A new kind of step adds a method here, so javac finds every
   * place that must learn it; for that reason only mdt itself should implement this.
   */
  interface Visitor<R> {
    R fact(Fact step);

    R byRule(ByRule step);

    R byLemma(ByLemma step);

    R byInduction(ByInduction step);

    R evident(Evident step);

    R symmetry(Symmetry step);

    R total(Total step);

    R functional(Functional step);

    R decide(Decide step);

    R both(Both step);

    R either(Either step);

    R witness(Witness step);

    R have(Have step);

    R unpack(Unpack step);

    R obtain(Obtain step);

    R cases(Cases step);

    R rewrite(Rewrite step);

    R replace(Replace step);

    R deferred(Deferred step);

    R absurd(Absurd step);

    R invert(Invert step);
  }

  /** The goal is this fact. */
  record Fact(int fact) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fact(this);
    }
  }

  /** The goal is an instance of the rule's conclusion, with a proof of each premise. */
  record ByRule(Rule rule, List<Term<?>> terms, List<Proof> premises) implements Proof {
    /** Copies the lists. */
    public ByRule {
      terms = List.copyOf(terms);
      premises = List.copyOf(premises);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.byRule(this);
    }
  }

  /**
   * The goal is an instance of a proved clause, with proofs of its subject and then its hypotheses.
   */
  record ByLemma(Theorem lemma, Clause clause, List<Term<?>> terms, List<Proof> hypotheses)
      implements Proof {
    /** Copies the lists. */
    public ByLemma {
      terms = List.copyOf(terms);
      hypotheses = List.copyOf(hypotheses);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.byLemma(this);
    }
  }

  /**
   * The induction hypothesis: the goal is an instance of the theorem's clause whose subject is this
   * premise of the case's rule, with proofs of its other hypotheses.
   */
  record ByInduction(int premise, List<Term<?>> terms, List<Proof> hypotheses) implements Proof {
    /** Copies the lists. */
    public ByInduction {
      terms = List.copyOf(terms);
      hypotheses = List.copyOf(hypotheses);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.byInduction(this);
    }
  }

  /**
   * The goal is {@code t = t}, or that two different literals differ, or a lifted sort's predicate.
   */
  record Evident() implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.evident(this);
    }
  }

  /** The goal is {@code a ≠ b}, and this fact is {@code b ≠ a}. */
  record Symmetry(int fact) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.symmetry(this);
    }
  }

  /** The goal is {@code ∃k. f(a, …) = k} for a primitive f. */
  record Total() implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.total(this);
    }
  }

  /** The goal is {@code j = k}, and these facts are {@code f(a, …) = j} and {@code f(a, …) = k}. */
  record Functional(int first, int second) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.functional(this);
    }
  }

  /** The goal is {@code a = b ∨ a ≠ b} at a literal sort, or {@code t = true ∨ t = false}. */
  record Decide() implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.decide(this);
    }
  }

  /** The goal is a conjunction, with a proof of each part. */
  record Both(List<Proof> parts) implements Proof {
    /** Copies the list. */
    public Both {
      parts = List.copyOf(parts);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.both(this);
    }
  }

  /** The goal is a disjunction, with a proof of one part. */
  record Either(int index, Proof part) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.either(this);
    }
  }

  /** The goal is existential, with a witness and a proof of the body. */
  record Witness(Term<?> term, Proof body) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.witness(this);
    }
  }

  /** Proves a formula, which the rest has as the fact {@code name}. */
  record Have(int name, Formula formula, Proof proof, Proof rest) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.have(this);
    }
  }

  /**
   * Takes a conjunction apart: the rest has its parts as the facts {@code first}, {@code first +
   * 1}, ….
   */
  record Unpack(int fact, int first, Proof rest) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unpack(this);
    }
  }

  /**
   * Opens an existential fact: the rest has a new variable, and the body as the fact {@code name}.
   */
  record Obtain(int fact, Var<?> variable, int name, Proof rest) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.obtain(this);
    }
  }

  /** Splits a disjunction: each branch has its part as the fact {@code name}. */
  record Cases(int fact, int name, List<Proof> branches) implements Proof {
    /** Copies the list. */
    public Cases {
      branches = List.copyOf(branches);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cases(this);
    }
  }

  /** Solves an equation that is a fact, by {@link Equations#solve}. */
  record Rewrite(int fact, Proof rest) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rewrite(this);
    }
  }

  /**
   * The goal is the motive's body at the left term. There is a proof that the terms are equal, and
   * the rest proves the body at the right one.
   */
  record Replace(Formula.Exists motive, Term<?> left, Term<?> right, Proof equal, Proof rest)
      implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.replace(this);
    }
  }

  /** The goal is an equation that solving put aside, because of a call. */
  record Deferred() implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.deferred(this);
    }
  }

  /** The fact is an equation whose sides clash, or is {@code a ≠ a}. */
  record Absurd(int fact) implements Proof {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.absurd(this);
    }
  }

  /** Splits a judgment: a branch for each rule whose conclusion does not clash with the fact. */
  record Invert(int fact, List<Branch> branches) implements Proof {
    /** Copies the list. */
    public Invert {
      branches = List.copyOf(branches);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.invert(this);
    }
  }

  /**
   * One rule of an inversion. Its variables enter the scope with this serial, its conclusion is
   * equated with the fact, and its premises become the facts {@code first}, {@code first + 1}, ….
   */
  record Branch(Rule rule, int serial, int first, Proof proof) {}
}

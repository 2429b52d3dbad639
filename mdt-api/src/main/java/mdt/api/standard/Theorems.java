package mdt.api.standard;

import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.and;
import static mdt.api.rule.Formula.equal;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Formula.or;
import static mdt.api.standard.Metavariables.D;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.G2;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.d;
import static mdt.api.standard.Metavariables.d_;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.e1;
import static mdt.api.standard.Metavariables.e2;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.h;
import static mdt.api.standard.Metavariables.p;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.rho2;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.binds;
import static mdt.api.standard.Vocabulary.data;
import static mdt.api.standard.Vocabulary.decStep;
import static mdt.api.standard.Vocabulary.decType;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.finished;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.matches;
import static mdt.api.standard.Vocabulary.rigid;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.proof.Theorem;
import mdt.api.rule.Judgment;
import mdt.api.rule.Judgment3;

/** Type soundness for the standard vocabulary, and the lemmas it rests on. */
public final class Theorems {
  /** A step keeps the type, for expressions and for declarations. It cannot be waived. */
  public static final Theorem PRESERVATION =
      theorem("preservation")
          .on(step(rho, e, e_))
          .given(envType(rho, G), hasType(G, e, T))
          .conclude(hasType(G, e_, T))
          .on(decStep(rho, d, d_))
          .given(envType(rho, G), decType(G, d, T))
          .conclude(decType(G, d_, T));

  /** A well-typed expression is a value or steps; a well-typed declaration is finished or steps. */
  public static final Theorem PROGRESS =
      theorem("progress")
          .on(hasType(G, e, T))
          .given(envType(rho, G))
          .conclude(or(value(e), exists(e_, step(rho, e, e_))))
          .on(decType(G, d, T))
          .given(envType(rho, G))
          .conclude(or(finished(d), exists(d_, decStep(rho, d, d_))));

  /**
   * Every expression that a well-typed expression reaches is a value or steps. This theorem is
   * waived whenever progress is.
   */
  public static final Theorem SAFETY = safety("safety", Vocabulary.REACHES);

  /** Every term that satisfies {@link Vocabulary#data} is a value. */
  public static final Theorem DATA_IS_VALUE =
      theorem("data is a value").on(data(h)).conclude(value(h));

  /** A value has its type in every context. */
  public static final Theorem VALUES_ARE_CLOSED =
      theorem("values are closed")
          .on(value(v))
          .given(hasType(G, v, T))
          .conclude(hasType(G1, v, T))
          .on(data(v))
          .given(hasType(G, v, T))
          .conclude(hasType(G1, v, T));

  /** A well-typed environment gives a variable a closed value of its type. */
  public static final Theorem LOOK_UP =
      theorem("look-up")
          .on(VALUES.lookUp(rho, x, v))
          .given(envType(rho, G), TYPES.lookUp(G, x, T))
          .conclude(and(value(v), hasType(TYPES.empty(), v, T)));

  /**
   * If two environments have two contexts, their concatenation has the concatenation of the
   * contexts.
   */
  public static final Theorem CONCATENATION =
      theorem("concatenation")
          .on(VALUES.concat(rho1, rho2, rho))
          .given(envType(rho1, G1), envType(rho2, G2), TYPES.concat(G1, G2, G))
          .conclude(envType(rho, G));

  /** A value that a rigid pattern matches has the pattern's type. */
  public static final Theorem RIGID_FIXES_TYPE =
      theorem("a rigid pattern fixes the type")
          .on(matches(p, v, rho))
          .given(rigid(p), binds(p, S, D), hasType(G, v, T))
          .conclude(equal(S, T));

  /** A successful match yields an environment whose type is the context that the pattern binds. */
  public static final Theorem MATCHING =
      theorem("matching")
          .on(matches(p, v, rho))
          .given(value(v), binds(p, T, D), hasType(G, v, T))
          .conclude(envType(rho, D));

  /** If a context gives a variable a type, each environment of that context gives it a value. */
  public static final Theorem LOOK_UP_IS_TOTAL =
      theorem("look-up is total")
          .on(TYPES.lookUp(G, x, T))
          .given(envType(rho, G))
          .conclude(exists(v, VALUES.lookUp(rho, x, v)));

  /** Any two environments can be concatenated. */
  public static final Theorem CONCATENATION_IS_TOTAL =
      theorem("concatenation is total")
          .on(Judgment.isA(ENV).of(rho2))
          .conclude(exists(rho, VALUES.concat(rho1, rho2, rho)));

  /**
   * A pattern matches every value of its type. This is false in a language whose patterns can fail.
   */
  public static final Theorem MATCHING_IS_TOTAL =
      theorem("matching is total")
          .on(binds(p, T, D))
          .given(value(v), hasType(G, v, T))
          .conclude(exists(rho, matches(p, v, rho)));

  private Theorems() {}

  static Theorem safety(String name, Judgment3<Env, Exp, Exp> reaches) {
    return theorem(name)
        .on(reaches.of(rho, e, e1))
        .given(envType(rho, G), hasType(G, e, T))
        .conclude(or(value(e1), exists(e2, step(rho, e1, e2))));
  }
}

package mdt.api.standard;

import static mdt.api.standard.Vocabulary.CTX;
import static mdt.api.standard.Vocabulary.DEC;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.PAT;
import static mdt.api.standard.Vocabulary.TYP;

import java.math.BigInteger;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;

/**
 * The usual metavariables for rules, to import statically. A trailing underscore stands for a
 * prime, so {@code e_} is {@code e'}. To make any other metavariable, call {@link
 * mdt.api.syntax.Sort#variable}.
 */
public final class Metavariables {
  /** An expression, shown as {@code a}. */
  public static final Var<Exp> a = EXP.variable("a");

  /** An expression, shown as {@code a'}. */
  public static final Var<Exp> a_ = EXP.variable("a'");

  /** An expression, shown as {@code b}. */
  public static final Var<Exp> b = EXP.variable("b");

  /** An expression, shown as {@code b'}. */
  public static final Var<Exp> b_ = EXP.variable("b'");

  /** An expression, shown as {@code c}. */
  public static final Var<Exp> c = EXP.variable("c");

  /** An expression, shown as {@code c'}. */
  public static final Var<Exp> c_ = EXP.variable("c'");

  /** An expression, shown as {@code e}. */
  public static final Var<Exp> e = EXP.variable("e");

  /** An expression, shown as {@code e'}. */
  public static final Var<Exp> e_ = EXP.variable("e'");

  /** An expression, shown as {@code e1}. */
  public static final Var<Exp> e1 = EXP.variable("e1");

  /** An expression, shown as {@code e2}. */
  public static final Var<Exp> e2 = EXP.variable("e2");

  /** An expression, shown as {@code h}. */
  public static final Var<Exp> h = EXP.variable("h");

  /** An expression, shown as {@code v}. */
  public static final Var<Exp> v = EXP.variable("v");

  /** An expression, shown as {@code v1}. */
  public static final Var<Exp> v1 = EXP.variable("v1");

  /** An expression, shown as {@code v2}. */
  public static final Var<Exp> v2 = EXP.variable("v2");

  /** A type, shown as {@code S}. */
  public static final Var<Typ> S = TYP.variable("S");

  /** A type, shown as {@code T}. */
  public static final Var<Typ> T = TYP.variable("T");

  /** A type, shown as {@code U}. */
  public static final Var<Typ> U = TYP.variable("U");

  /** A pattern, shown as {@code p}. */
  public static final Var<Pat> p = PAT.variable("p");

  /** A pattern, shown as {@code q}. */
  public static final Var<Pat> q = PAT.variable("q");

  /** A declaration, shown as {@code d}. */
  public static final Var<Dec> d = DEC.variable("d");

  /** A declaration, shown as {@code d'}. */
  public static final Var<Dec> d_ = DEC.variable("d'");

  /** A declaration, shown as {@code d1}. */
  public static final Var<Dec> d1 = DEC.variable("d1");

  /** A declaration, shown as {@code d1'}. */
  public static final Var<Dec> d1_ = DEC.variable("d1'");

  /** A declaration, shown as {@code d2}. */
  public static final Var<Dec> d2 = DEC.variable("d2");

  /** An environment, shown as {@code ρ}. */
  public static final Var<Env> rho = ENV.variable("ρ");

  /** An environment, shown as {@code ρ1}. */
  public static final Var<Env> rho1 = ENV.variable("ρ1");

  /** An environment, shown as {@code ρ2}. */
  public static final Var<Env> rho2 = ENV.variable("ρ2");

  /** An environment, shown as {@code ρ3}. */
  public static final Var<Env> rho3 = ENV.variable("ρ3");

  /** A context, shown as {@code Γ}. */
  public static final Var<Ctx> G = CTX.variable("Γ");

  /** A context, shown as {@code Γ1}. */
  public static final Var<Ctx> G1 = CTX.variable("Γ1");

  /** A context, shown as {@code Γ2}. */
  public static final Var<Ctx> G2 = CTX.variable("Γ2");

  /** A context, shown as {@code Δ}. */
  public static final Var<Ctx> D = CTX.variable("Δ");

  /** A context, shown as {@code Δ1}. */
  public static final Var<Ctx> D1 = CTX.variable("Δ1");

  /** A context, shown as {@code Δ2}. */
  public static final Var<Ctx> D2 = CTX.variable("Δ2");

  /** A name, shown as {@code f}. */
  public static final Var<Name> f = Sort.NAME.variable("f");

  /** A name, shown as {@code x}. */
  public static final Var<Name> x = Sort.NAME.variable("x");

  /** A name, shown as {@code y}. */
  public static final Var<Name> y = Sort.NAME.variable("y");

  /** An integer, shown as {@code k}. */
  public static final Var<BigInteger> k = Sort.INTEGER.variable("k");

  /** An integer, shown as {@code m}. */
  public static final Var<BigInteger> m = Sort.INTEGER.variable("m");

  /** An integer, shown as {@code n}. */
  public static final Var<BigInteger> n = Sort.INTEGER.variable("n");

  private Metavariables() {}
}

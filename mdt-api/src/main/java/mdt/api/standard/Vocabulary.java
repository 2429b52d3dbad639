package mdt.api.standard;

import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;

import mdt.api.rule.Atom;
import mdt.api.rule.Judgment1;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Judgment3;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Label;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** The sorts and judgments that standard features add constructors and rules to. */
public final class Vocabulary {
  /** Types. */
  public static final Sort<Typ> TYP = Sort.named("Typ");

  /** Patterns. */
  public static final Sort<Pat> PAT = Sort.named("Pat");

  /** Declarations. */
  public static final Sort<Dec> DEC = Sort.named("Dec");

  /** Expressions. A program is an expression. */
  public static final Sort<Exp> EXP = Sort.named("Exp");

  /** Environments, {@code {x = v, ...}}. */
  public static final Sort<Env> ENV = Sort.named("Env");

  /** Typing contexts, {@code {x : T, ...}}. */
  public static final Sort<Ctx> CTX = Sort.named("Ctx");

  /** Building, searching and joining environments. */
  public static final Bindings<Env, Exp> VALUES = new Bindings<>(ENV, EXP);

  /** Building, searching and joining typing contexts. */
  public static final Bindings<Ctx, Typ> TYPES = new Bindings<>(CTX, TYP);

  /** A named type, such as {@code Option}. */
  public static final Constructor1<Label, Typ> NAMED_TYPE = TYP.constructor("ty", Sort.LABEL);

  /** The type of a declaration: the context that it binds. */
  public static final Constructor1<Ctx, Typ> TYPE_ENV = TYP.constructor("type_env", CTX);

  static final Judgment1<Exp> VALUE = judgment("value", in(EXP));
  static final Judgment1<Exp> DATA = judgment("data", in(EXP));
  static final Judgment1<Pat> RIGID = judgment("rigid", in(PAT));
  static final Judgment1<Dec> FINISHED = judgment("finished", in(DEC));
  static final Judgment2<Env, Ctx> ENV_TYPE = judgment("envType", in(ENV), out(CTX));
  static final Judgment3<Pat, Typ, Ctx> BINDS = judgment("binds", in(PAT), out(TYP), out(CTX));
  static final Judgment3<Pat, Exp, Env> MATCHES = judgment("matches", in(PAT), in(EXP), out(ENV));
  static final Judgment3<Ctx, Exp, Typ> HAS_TYPE = judgment("hasType", in(CTX), in(EXP), out(TYP));
  static final Judgment3<Ctx, Dec, Typ> DEC_TYPE = judgment("decType", in(CTX), in(DEC), out(TYP));
  static final Judgment3<Env, Exp, Exp> STEP = judgment("step", in(ENV), in(EXP), out(EXP));
  static final Judgment3<Env, Dec, Dec> DEC_STEP = judgment("decStep", in(ENV), in(DEC), out(DEC));

  static final Judgment3<Env, Exp, Exp> REACHES = reaches("reaches");

  private Vocabulary() {}

  static Judgment3<Env, Exp, Exp> reaches(String name) {
    return judgment(name, in(ENV), in(EXP), out(EXP));
  }

  /** {@code value v}: evaluation is done. */
  public static Atom value(Term<Exp> v) {
    return VALUE.of(v);
  }

  /**
   * {@code data h}: h is a value, and applying it to another value gives a value too. A constant
   * such as {@code Some} is an example.
   */
  public static Atom data(Term<Exp> h) {
    return DATA.of(h);
  }

  /** {@code rigid p}: the pattern's head is a constant. */
  public static Atom rigid(Term<Pat> p) {
    return RIGID.of(p);
  }

  /** {@code finished d}: the declaration has been evaluated to an environment. */
  public static Atom finished(Term<Dec> d) {
    return FINISHED.of(d);
  }

  /** {@code ρ : Γ}: the environment holds closed values of the context's types. */
  public static Atom envType(Term<Env> environment, Term<Ctx> context) {
    return ENV_TYPE.of(environment, context);
  }

  /** {@code p : T binds Δ}: the pattern p is for values of type T, and binds the variables of Δ. */
  public static Atom binds(Term<Pat> p, Term<Typ> type, Term<Ctx> bound) {
    return BINDS.of(p, type, bound);
  }

  /** {@code p matches v giving ρ}. */
  public static Atom matches(Term<Pat> p, Term<Exp> v, Term<Env> bound) {
    return MATCHES.of(p, v, bound);
  }

  /** {@code Γ ▷ e : T}. */
  public static Atom hasType(Term<Ctx> context, Term<Exp> e, Term<Typ> type) {
    return HAS_TYPE.of(context, e, type);
  }

  /** {@code Γ ▷ d : T}, where T is a {@link #TYPE_ENV}. */
  public static Atom decType(Term<Ctx> context, Term<Dec> d, Term<Typ> type) {
    return DEC_TYPE.of(context, d, type);
  }

  /** {@code ρ ▷ e → e'}. */
  public static Atom step(Term<Env> environment, Term<Exp> from, Term<Exp> to) {
    return STEP.of(environment, from, to);
  }

  /**
   * {@code ρ ▷ e →* e'}: e reaches e' in any number of steps. Use it only in theorems, since a rule
   * with this premise could loop.
   */
  public static Atom reaches(Term<Env> environment, Term<Exp> from, Term<Exp> to) {
    return REACHES.of(environment, from, to);
  }

  /** {@code ρ ▷ d → d'}. */
  public static Atom decStep(Term<Env> environment, Term<Dec> from, Term<Dec> to) {
    return DEC_STEP.of(environment, from, to);
  }
}

package mdt.api.standard;

import static mdt.api.notation.Notation.atom;
import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Formula.exists;
import static mdt.api.rule.Formula.or;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Position.out;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.APPLY;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.a_;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.b_;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.e1;
import static mdt.api.standard.Metavariables.e2;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Metavariables.y;
import static mdt.api.standard.Variables.VARIABLE;
import static mdt.api.standard.Vocabulary.CTX;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.NAMED_TYPE;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.define.Definition;
import mdt.api.define.Fragment;
import mdt.api.define.Programs;
import mdt.api.define.VariableSort;
import mdt.api.notation.ListNotation;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment2;
import mdt.api.rule.Judgment3;
import mdt.api.syntax.Name;
import mdt.api.syntax.Term;

/**
 * The foundation for languages that run by substitution, with no environment, as in Pierce's book.
 *
 * <p>Its sorts of types, expressions and contexts, and the judgments {@code hasType} and {@code
 * value}, are those of the {@link Vocabulary}.
 */
public final class Textbook {
  private static final Judgment2<Exp, Exp> STEP = judgment("step", in(EXP), out(EXP));
  private static final Judgment2<Exp, Exp> REACHES = judgment("reaches", in(EXP), out(EXP));
  private static final Judgment3<Ctx, Exp, Typ> LOOK_UP =
      judgment("lookUpCtx", in(CTX), in(EXP), out(TYP));

  /** What {@link mdt.api.Feature#foundation} returns for a feature that builds on it. */
  public static final Fragment TEXTBOOK = new Fragment("textbook", Textbook::define);

  /**
   * The fragment with {@link Application#ARROW} and {@link Application#APPLY}, whose operands are
   * evaluated from left to right.
   */
  public static final Fragment APPLICATION = new Fragment("application", Textbook::application);

  /** The variables of expressions. Each entry of a typing context binds such a variable. */
  public static final VariableSort<Name, Exp> TERM_VARIABLE =
      VariableSort.of(VARIABLE).in(TYPES.bind);

  /** A step keeps the type of a closed term. */
  public static final Theorem PRESERVATION =
      theorem("preservation")
          .on(step(e, e_))
          .given(hasType(TYPES.empty(), e, T))
          .conclude(hasType(TYPES.empty(), e_, T));

  /** A closed, well-typed term is a value or steps. */
  public static final Theorem PROGRESS =
      theorem("progress")
          .on(hasType(TYPES.empty(), e, T))
          .conclude(or(value(e), exists(e_, step(e, e_))));

  private static final Theorem SAFETY =
      theorem("safety")
          .on(REACHES.of(e, e1))
          .given(hasType(TYPES.empty(), e, T))
          .conclude(or(value(e1), exists(e2, step(e1, e2))));

  private Textbook() {}

  /** {@code e → e'}. */
  public static Atom step(Term<Exp> from, Term<Exp> to) {
    return STEP.of(from, to);
  }

  private static void define(Definition textbook) {
    textbook.sorts(TYP, EXP, CTX);
    textbook.syntax(NAMED_TYPE, atom("_"));
    textbook.syntax(VARIABLE, atom("_"));
    textbook.syntax(ListNotation.list(TYPES.empty, TYPES.bind, "{", "_ : _", ",", "}"));
    Foundation.aliases(textbook);
    textbook.variables(TERM_VARIABLE);
    textbook.judgment(Vocabulary.HAS_TYPE, "_ ⊢ _ : _");
    textbook.judgment(STEP, "_ → _");
    textbook.judgment(Vocabulary.VALUE, "value _");
    textbook.judgment(LOOK_UP, "_(_) = _");
    textbook.judgment(REACHES, "_ →* _");

    Term<Exp> variable = VARIABLE.of(x);
    textbook.rules(
        rule("Ctx-Here").conclude(LOOK_UP.of(TYPES.bind(G, x, T), variable, T)),
        rule("Ctx-There")
            .given(LOOK_UP.of(G, variable, T))
            .conclude(LOOK_UP.of(TYPES.bind(G, y, S), variable, T)),
        rule("T-Var").given(LOOK_UP.of(G, variable, T)).conclude(hasType(G, variable, T)),
        rule("Reach-Here").conclude(REACHES.of(e, e)),
        rule("Reach-Step").given(step(e, e1), REACHES.of(e1, e2)).conclude(REACHES.of(e, e2)));

    textbook.theorem(PRESERVATION);
    textbook.waivableTheorem(PROGRESS);
    textbook.waivableTheorem(SAFETY, Script.using(PRESERVATION, PROGRESS));
    textbook.programs(new Programs(e, hasType(TYPES.empty(), e, T), step(e, e_), value(e)));
  }

  private static void application(Definition fragment) {
    Application.typing(fragment);
    fragment.rules(
        rule("E-App1").given(step(a, a_)).conclude(step(APPLY.of(a, b), APPLY.of(a_, b))),
        rule("E-App2")
            .given(value(a), step(b, b_))
            .conclude(step(APPLY.of(a, b), APPLY.of(a, b_))));
  }
}

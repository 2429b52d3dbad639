package mdt.integration;

import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Application.APPLY;
import static mdt.api.standard.Application.ARROW;
import static mdt.api.standard.Frames.FRAME;
import static mdt.api.standard.Metavariables.D;
import static mdt.api.standard.Metavariables.D1;
import static mdt.api.standard.Metavariables.D2;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.G1;
import static mdt.api.standard.Metavariables.G2;
import static mdt.api.standard.Metavariables.S;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.U;
import static mdt.api.standard.Metavariables.a;
import static mdt.api.standard.Metavariables.b;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.p;
import static mdt.api.standard.Metavariables.q;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.rho1;
import static mdt.api.standard.Metavariables.rho2;
import static mdt.api.standard.Metavariables.rho3;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Variables.VARIABLE;
import static mdt.api.standard.Variables.VARIABLE_PATTERN;
import static mdt.api.standard.Vocabulary.DEC;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.PAT;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.binds;
import static mdt.api.standard.Vocabulary.decStep;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.matches;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import java.util.ArrayList;
import java.util.List;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.standard.Dec;
import mdt.api.standard.Env;
import mdt.api.standard.Exp;
import mdt.api.standard.Pat;
import mdt.api.standard.Typ;
import mdt.api.syntax.Constructor1;
import mdt.api.syntax.Constructor2;
import mdt.api.syntax.Constructor3;
import mdt.api.syntax.Label;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.testing.Inline;

/** Ten changes to the standard language, each of which falsifies preservation. */
public final class SeededBugs {
  /** A faulty language, and the rule that was changed or added. */
  public record Bug(int number, String rule, Language language) {}

  private static final Constructor2<Label, Typ, Exp> CON = EXP.constructor("con", Sort.LABEL, TYP);
  private static final Constructor2<Label, Typ, Pat> PCON =
      PAT.constructor("pcon", Sort.LABEL, TYP);
  private static final Constructor2<Pat, Pat, Pat> PAPP = PAT.constructor("papp", PAT, PAT);
  private static final Constructor3<Env, Pat, Exp, Exp> CLOSURE =
      EXP.constructor("closure", ENV, PAT, EXP);
  private static final Constructor2<Dec, Exp, Exp> LET = EXP.constructor("let", DEC, EXP);
  private static final Constructor1<Env, Dec> DONE = DEC.constructor("env", ENV);
  private static final Constructor2<Dec, Dec, Dec> JOIN = DEC.constructor("join", DEC, DEC);
  private static final Var<Label> C = Sort.LABEL.variable("C");

  private SeededBugs() {}

  public static List<Bug> all() {
    Atom beta = step(rho, APPLY.of(CLOSURE.of(rho1, p, e), v), FRAME.of(rho3, e));
    List<Rule> changes =
        List.of(
            rule("T-App")
                .given(hasType(G, a, ARROW.of(S, T)), hasType(G, b, U))
                .conclude(hasType(G, APPLY.of(a, b), T)),
            rule("P-App")
                .given(binds(p, ARROW.of(S, T), D1), binds(q, S, D2), TYPES.concat(D1, D2, D))
                .conclude(binds(PAPP.of(p, q), T, D)),
            rule("M-Con").conclude(matches(PCON.of(C, S), CON.of(C, T), VALUES.empty())),
            rule("E-Beta")
                .given(value(v), matches(p, v, rho2), VALUES.concat(rho, rho2, rho3))
                .conclude(beta),
            rule("E-Beta")
                .given(value(v), matches(p, v, rho2), VALUES.concat(rho2, rho1, rho3))
                .conclude(beta),
            rule("E-Let").conclude(step(rho, LET.of(DONE.of(rho1), v), v)),
            rule("D-Join")
                .given(VALUES.concat(rho2, rho1, rho3))
                .conclude(decStep(rho, JOIN.of(DONE.of(rho1), DONE.of(rho2)), DONE.of(rho3))),
            rule("T-Closure")
                .given(
                    envType(rho, G1),
                    binds(p, S, D),
                    TYPES.concat(G, G1, D1),
                    TYPES.concat(D1, D, G2),
                    hasType(G2, e, T))
                .conclude(hasType(G, CLOSURE.of(rho, p, e), ARROW.of(S, T))),
            rule("E-Let2")
                .given(VALUES.concat(rho1, rho, rho2), step(rho2, e, e_))
                .conclude(step(rho, LET.of(DONE.of(rho1), e), LET.of(DONE.of(rho1), e_))));
    List<Bug> bugs = new ArrayList<>();
    changes.forEach(
        rule ->
            bugs.add(new Bug(bugs.size() + 1, rule.name(), Features.standard().withRule(rule))));
    Term<Name> name = Sort.NAME.literal(new Name("x"));
    Term<Exp> identity =
        EXP.constructor("fun", PAT, EXP)
            .of(VARIABLE_PATTERN.of(name, TYP.constructor("Int").of()), VARIABLE.of(name));
    Rule rogue =
        rule("E-Rogue").conclude(step(rho, EXP.constructor("add", EXP, EXP).of(a, b), identity));
    bugs.add(
        new Bug(
            10,
            rogue.name(),
            Features.standard(Inline.feature("rogue", feature -> feature.rules(rogue)))));
    return bugs;
  }
}

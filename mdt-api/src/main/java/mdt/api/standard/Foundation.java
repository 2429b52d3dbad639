package mdt.api.standard;

import static mdt.api.notation.Notation.atom;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.G;
import static mdt.api.standard.Metavariables.T;
import static mdt.api.standard.Metavariables.e;
import static mdt.api.standard.Metavariables.e1;
import static mdt.api.standard.Metavariables.e2;
import static mdt.api.standard.Metavariables.e_;
import static mdt.api.standard.Metavariables.rho;
import static mdt.api.standard.Metavariables.v;
import static mdt.api.standard.Metavariables.x;
import static mdt.api.standard.Theorems.CONCATENATION;
import static mdt.api.standard.Theorems.CONCATENATION_IS_TOTAL;
import static mdt.api.standard.Theorems.DATA_IS_VALUE;
import static mdt.api.standard.Theorems.LOOK_UP;
import static mdt.api.standard.Theorems.LOOK_UP_IS_TOTAL;
import static mdt.api.standard.Theorems.MATCHING;
import static mdt.api.standard.Theorems.MATCHING_IS_TOTAL;
import static mdt.api.standard.Theorems.PRESERVATION;
import static mdt.api.standard.Theorems.PROGRESS;
import static mdt.api.standard.Theorems.RIGID_FIXES_TYPE;
import static mdt.api.standard.Theorems.VALUES_ARE_CLOSED;
import static mdt.api.standard.Vocabulary.CTX;
import static mdt.api.standard.Vocabulary.DEC;
import static mdt.api.standard.Vocabulary.ENV;
import static mdt.api.standard.Vocabulary.EXP;
import static mdt.api.standard.Vocabulary.NAMED_TYPE;
import static mdt.api.standard.Vocabulary.PAT;
import static mdt.api.standard.Vocabulary.TYP;
import static mdt.api.standard.Vocabulary.TYPES;
import static mdt.api.standard.Vocabulary.TYPE_ENV;
import static mdt.api.standard.Vocabulary.VALUES;
import static mdt.api.standard.Vocabulary.envType;
import static mdt.api.standard.Vocabulary.hasType;
import static mdt.api.standard.Vocabulary.step;
import static mdt.api.standard.Vocabulary.value;

import mdt.api.define.Definition;
import mdt.api.define.Definition.Namespace;
import mdt.api.define.Fragment;
import mdt.api.define.Programs;
import mdt.api.eval.Code;
import mdt.api.proof.Script;
import mdt.api.rule.Judgment3;

/** The {@link Vocabulary} as a fragment. It is the default foundation of a feature. */
public final class Foundation {
  /** The sorts, environments, judgments and theorems of this package. */
  public static final Fragment VOCABULARY = new Fragment("vocabulary", Foundation::define);

  private Foundation() {}

  private static void define(Definition vocabulary) {
    syntax(vocabulary);
    judgments(vocabulary);
    environments(vocabulary);
    theorems(vocabulary);
    safety(vocabulary);
    vocabulary.programs(
        new Programs(e, hasType(TYPES.empty(), e, T), step(VALUES.empty(), e, e_), value(e)));
  }

  private static void syntax(Definition vocabulary) {
    vocabulary.sorts(TYP, PAT, DEC, EXP, ENV, CTX);
    vocabulary.syntax(NAMED_TYPE, atom("_"));
    vocabulary.syntax(TYPE_ENV, atom("_"));
    aliases(vocabulary);
  }

  static void aliases(Definition vocabulary) {
    vocabulary.alias("λ", "fun");
    vocabulary.alias("→", "->");
    vocabulary.alias("⇒", "=>");
    vocabulary.alias("−", "-");
  }

  private static void judgments(Definition vocabulary) {
    vocabulary.judgment(Vocabulary.HAS_TYPE, "_ ▷ _ : _");
    vocabulary.judgment(Vocabulary.DEC_TYPE, "_ ▷ _ : _");
    vocabulary.judgment(Vocabulary.STEP, "_ ▷ _ → _");
    vocabulary.judgment(Vocabulary.DEC_STEP, "_ ▷ _ → _");
    vocabulary.judgment(Vocabulary.VALUE, "value _");
    vocabulary.judgment(Vocabulary.DATA, "data _");
    vocabulary.judgment(Vocabulary.FINISHED, "finished _");
    vocabulary.judgment(Vocabulary.RIGID, "rigid _");
    vocabulary.judgment(Vocabulary.BINDS, "_ : _ binds _");
    vocabulary.judgment(Vocabulary.MATCHES, "_ matches _ giving _");
    vocabulary.judgment(Vocabulary.ENV_TYPE, "_ : _");
  }

  private static void environments(Definition vocabulary) {
    VALUES.define(vocabulary, "_ = _", "ρ", "v");
    TYPES.define(vocabulary, "_ : _", "Γ", "T");
    vocabulary.rules(
        rule("Env-Nil").conclude(envType(VALUES.empty(), TYPES.empty())),
        rule("Env-Bind")
            .given(envType(rho, G), value(v), hasType(TYPES.empty(), v, T))
            .conclude(envType(VALUES.bind(rho, x, v), TYPES.bind(G, x, T))));
    vocabulary
        .evaluation()
        .code()
        .on(VALUES.empty, scope -> frame -> frame)
        .on(
            VALUES.bind,
            (scope, rest, name, bound) -> {
              Code value = scope.code(bound);
              Code earlier = scope.declare(rest);
              int slot = scope.bind(name);
              return frame -> {
                earlier.run(frame);
                frame[slot] = value.run(frame);
                return frame;
              };
            });
  }

  private static void theorems(Definition vocabulary) {
    vocabulary.theorem(PRESERVATION);
    vocabulary.waivableTheorem(PROGRESS);
    vocabulary.lemma(DATA_IS_VALUE, MATCHING, PRESERVATION);
    vocabulary.lemma(VALUES_ARE_CLOSED, MATCHING, PRESERVATION, PROGRESS);
    vocabulary.lemma(LOOK_UP, PRESERVATION);
    vocabulary.lemma(CONCATENATION, MATCHING, PRESERVATION, PROGRESS);
    vocabulary.lemma(RIGID_FIXES_TYPE, MATCHING);
    vocabulary.lemma(MATCHING, PRESERVATION, PROGRESS);
    vocabulary.lemma(LOOK_UP_IS_TOTAL, PROGRESS);
    vocabulary.lemma(CONCATENATION_IS_TOTAL, MATCHING_IS_TOTAL, PROGRESS);
    vocabulary.lemma(MATCHING_IS_TOTAL, PROGRESS);
  }

  // A feature may already use these names, so the vocabulary's own give way.
  private static void safety(Definition vocabulary) {
    Judgment3<Env, Exp, Exp> reaches =
        Vocabulary.reaches(vocabulary.unusedName(Namespace.JUDGMENT, Vocabulary.REACHES.name()));
    vocabulary.judgment(reaches, "_ ▷ _ →* _");
    vocabulary.rules(
        rule(vocabulary.unusedName(Namespace.RULE, "Reach-Here")).conclude(reaches.of(rho, e, e)),
        rule(vocabulary.unusedName(Namespace.RULE, "Reach-Step"))
            .given(step(rho, e, e1), reaches.of(rho, e1, e2))
            .conclude(reaches.of(rho, e, e2)));
    vocabulary.waivableTheorem(
        Theorems.safety(vocabulary.unusedName(Namespace.THEOREM, Theorems.SAFETY.name()), reaches),
        Script.using(PRESERVATION, PROGRESS));
  }
}

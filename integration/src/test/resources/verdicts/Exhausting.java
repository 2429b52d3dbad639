import static mdt.api.proof.Theorem.theorem;
import static mdt.api.rule.Judgment.judgment;
import static mdt.api.rule.Position.in;
import static mdt.api.rule.Rule.rule;
import static mdt.api.standard.Metavariables.*;
import static mdt.api.standard.Vocabulary.*;

/** Each goal has six bigger ones, so the proof search runs out of steps. */
public final class Exhausting implements mdt.api.Feature {
  public String name() {
    return "exhausting";
  }

  public void define(mdt.api.define.Definition F) {
    var SUB = EXP.constructor("sub", EXP, EXP);
    var LIT = EXP.constructor("lit", mdt.api.syntax.Sort.INTEGER);
    var FAR = judgment("far", in(EXP));
    F.judgment(FAR, "far _");
    for (int i = 0; i < 6; i++)
      F.rules(
          rule("Far" + i)
              .given(
                  FAR.of(
                      SUB.of(
                          e,
                          LIT.of(
                              mdt.api.syntax.Sort.INTEGER.literal(
                                  java.math.BigInteger.valueOf(i))))))
              .conclude(FAR.of(e)));
    F.theorem(theorem("values are far").on(value(v)).conclude(FAR.of(v)));
  }
}

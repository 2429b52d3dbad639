package mdt.api.define;

import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;

/**
 * How composition turns what authors wrote into the plain language that is run and proved. Features
 * have no use for it.
 */
public interface Translation {
  /** Translates a judgment. */
  Judgment judgment(Judgment written);

  /** Translates a rule, keeping its name. */
  Rule rule(Rule written);

  /** Translates a theorem, keeping its name. */
  Theorem theorem(Theorem written);

  /** Translates a statement. */
  Statement statement(Statement written);

  /** Translates a script. */
  Script script(Script written);

  /** Translates a notion of a program. */
  Programs programs(Programs written);
}

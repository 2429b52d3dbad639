package mdt.api.proof;

import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Var;

/**
 * One step of a {@link Script}, as the prover reads it. Authors use the factory methods of {@code
 * Script}.
 */
public sealed interface Tactic {
  /** See {@link Script#auto(int)}. */
  record Auto(int effort) implements Tactic {}

  /** See {@link Script#invert}. */
  record Invert(Atom pattern) implements Tactic {}

  /** See {@link Script#hypothesis}. */
  record Hypothesis() implements Tactic {}

  /** See {@link Script#use}. */
  record Use(Theorem lemma) implements Tactic {}

  /** See {@link Script#apply}. */
  record Apply(Rule rule) implements Tactic {}

  /** See {@link Script#have}. */
  record Have(Formula formula) implements Tactic {}

  /** See {@link Script#cases}. */
  record Split(Var<?> variable) implements Tactic {}
}

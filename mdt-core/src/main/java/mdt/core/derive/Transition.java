package mdt.core.derive;

import mdt.api.rule.Derivation;

/** One way in which a whole program can step. */
public record Transition(Step step, Effects effects, Derivation derivation) {}

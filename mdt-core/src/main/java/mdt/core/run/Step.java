package mdt.core.run;

import mdt.api.rule.Derivation;
import mdt.api.syntax.Term;

/** One step of a program, and the derivation that justifies it. */
public record Step(Term<?> before, Term<?> after, Derivation derivation) {}

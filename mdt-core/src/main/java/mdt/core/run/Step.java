package mdt.core.run;

import mdt.api.syntax.Term;
import mdt.core.derive.Redex;

/** One step of a program. {@link Interpreter#derivation} justifies it. */
public record Step(Term<?> before, Term<?> after, Redex redex) {}

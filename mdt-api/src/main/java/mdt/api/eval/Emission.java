package mdt.api.eval;

import mdt.api.rule.Entity;
import mdt.api.syntax.Term;

/** A value that a program emitted, such as a line of output or an exception. */
public record Emission(Entity.Emitted<?> entity, Term<?> value) {}

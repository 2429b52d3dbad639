package mdt.api.eval;

import mdt.api.rule.Entity;
import mdt.api.syntax.Term;

/** A value that a program gave out. */
public record Emission(Entity.Emitted<?> entity, Term<?> value) {}

package mdt.core.run;

import mdt.api.syntax.Term;
import mdt.core.text.Span;

/** A part of a program, with the type that it has where it stands. */
public record TypedPart(Span span, Term<?> type) {}

package mdt.core.derive;

import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;

/** A ground instance of a query, and how it is derived. */
public record Solution(Atom atom, Derivation derivation) {}

package mdt.core.search.generate;

import java.util.Optional;
import mdt.api.rule.Rule;

/** A call of a primitive that threw, and the rule that made it. */
public record PrimitiveFault(String message, Optional<Rule> rule) {}

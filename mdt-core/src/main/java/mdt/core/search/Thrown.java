package mdt.core.search;

import java.util.Optional;
import mdt.api.rule.Rule;

/** A call of a primitive that threw, and the rule that made it. */
record Thrown(String message, Optional<Rule> rule) {}

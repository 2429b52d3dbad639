/** Hints: what an elaboration pass tells the prover about the rules and lemmas that it made. */
@Internal
@NullMarked
package mdt.core.rule.hint;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

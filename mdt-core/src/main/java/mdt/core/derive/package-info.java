/** The rule engine: runs judgments by their modes, and yields derivations. */
@NullMarked
package mdt.core.derive;

import org.jspecify.annotations.NullMarked;

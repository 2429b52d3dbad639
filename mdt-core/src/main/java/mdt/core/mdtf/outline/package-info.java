/**
 * Splits a feature file into declarations and rules. This needs only the layout and the keywords,
 * so it works before any notation is known.
 */
@Internal
@NullMarked
package mdt.core.mdtf.outline;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

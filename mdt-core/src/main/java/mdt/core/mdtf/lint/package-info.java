/**
 * Warns of text that is valid, but probably does not mean what its author intended. The reader
 * reports to {@link mdt.core.mdtf.lint.Linter}, which runs the checks.
 */
@Internal
@NullMarked
package mdt.core.mdtf.lint;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

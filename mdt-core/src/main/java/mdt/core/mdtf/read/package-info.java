/** Reads the text of a feature file into a {@link mdt.api.define.Definition}. */
@Internal
@NullMarked
package mdt.core.mdtf.read;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

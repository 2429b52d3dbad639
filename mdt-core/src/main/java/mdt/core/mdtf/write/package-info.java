/** Writes declarations as a feature file has them. */
@Internal
@NullMarked
package mdt.core.mdtf.write;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

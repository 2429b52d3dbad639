/**
 * Writes declarations in the format of feature files. {@link mdt.core.mdtf.write.FileText} writes a
 * whole file.
 */
@Internal
@NullMarked
package mdt.core.mdtf.write;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

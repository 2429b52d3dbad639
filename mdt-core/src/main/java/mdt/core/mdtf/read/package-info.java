/**
 * Reads the text of a feature file into a {@link mdt.api.define.Part}. {@link
 * mdt.core.mdtf.read.FeatureReader} sets the order of the work, and each kind of declaration has a
 * reader of its own.
 */
@Internal
@NullMarked
package mdt.core.mdtf.read;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

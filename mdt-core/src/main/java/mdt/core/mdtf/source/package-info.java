/** The characters of a feature file: its cleaned text, spans of that text, and errors at a span. */
@Internal
@NullMarked
package mdt.core.mdtf.source;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

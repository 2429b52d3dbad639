/**
 * Tells an editor what each word of a feature file is, and where it is declared. It uses what the
 * reader recorded, so there is no second parser to disagree with the first.
 */
@Internal
@NullMarked
package mdt.core.mdtf.index;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

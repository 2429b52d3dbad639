/**
 * * A second reading of what the manual says that binders and entities mean, with which {@code
 * check} compares the elaborated language. It shares no code with the elaboration.
 */
@Internal
@NullMarked
package mdt.core.elaborate.reference;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

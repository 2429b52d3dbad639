/**
 * A second reading of what the manual says that binders and entities mean, with which {@code check}
 * compares the elaborated language. It shares no code with the elaboration.
 */
@NullMarked
package mdt.core.internal.reference;

import org.jspecify.annotations.NullMarked;

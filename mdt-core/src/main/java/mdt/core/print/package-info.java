/** The printer, composed from the features' notation. */
@NullMarked
package mdt.core.print;

import org.jspecify.annotations.NullMarked;

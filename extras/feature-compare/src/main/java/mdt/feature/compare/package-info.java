/** The compare feature. */
@NullMarked
package mdt.feature.compare;

import org.jspecify.annotations.NullMarked;

/** The sums feature. */
@NullMarked
package mdt.feature.sums;

import org.jspecify.annotations.NullMarked;

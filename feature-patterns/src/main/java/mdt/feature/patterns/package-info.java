/** The patterns feature. */
@NullMarked
package mdt.feature.patterns;

import org.jspecify.annotations.NullMarked;

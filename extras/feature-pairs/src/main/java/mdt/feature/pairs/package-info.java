/** The pairs feature. */
@NullMarked
package mdt.feature.pairs;

import org.jspecify.annotations.NullMarked;

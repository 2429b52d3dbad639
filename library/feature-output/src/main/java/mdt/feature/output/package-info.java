/** The feature output. */
@NullMarked
package mdt.feature.output;

import org.jspecify.annotations.NullMarked;

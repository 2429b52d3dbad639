/** The feature unit. */
@NullMarked
package mdt.feature.unit;

import org.jspecify.annotations.NullMarked;

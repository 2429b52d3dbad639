/** The arith feature. */
@NullMarked
package mdt.feature.arith;

import org.jspecify.annotations.NullMarked;

/** The bool feature. */
@NullMarked
package mdt.feature.bool;

import org.jspecify.annotations.NullMarked;

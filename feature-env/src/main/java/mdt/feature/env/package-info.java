/** The env feature. */
@NullMarked
package mdt.feature.env;

import org.jspecify.annotations.NullMarked;

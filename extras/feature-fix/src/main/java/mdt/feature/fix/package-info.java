/** The fix feature. */
@NullMarked
package mdt.feature.fix;

import org.jspecify.annotations.NullMarked;

/** The lambda feature. */
@NullMarked
package mdt.feature.lambda;

import org.jspecify.annotations.NullMarked;

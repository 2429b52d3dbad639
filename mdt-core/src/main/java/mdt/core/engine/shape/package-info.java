/**
 * Recognises common patterns among rules, such as a congruence or a look-up, by their structure and
 * never by their names. The engines run these patterns faster.
 */
@Internal
@NullMarked
package mdt.core.engine.shape;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

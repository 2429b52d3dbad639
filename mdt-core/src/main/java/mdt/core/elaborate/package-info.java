/**
 * Turns the parts as written into plain first-order rules and statements, one pass after another.
 */
@Internal
@NullMarked
package mdt.core.elaborate;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

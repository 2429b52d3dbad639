/**
 * Compiles the step rules of a long run to JVM bytecode. No other engine depends on this package,
 * and all give the same answers without it.
 */
@Internal
@NullMarked
package mdt.core.engine.jit;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

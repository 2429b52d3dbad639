/** Derives an evaluation algebra from the step rules, and runs programs by it. It is no API. */
@NullMarked
package mdt.core.internal.algebra;

import org.jspecify.annotations.NullMarked;

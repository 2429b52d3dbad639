/** Writes declarations as a feature file has them. It is no API. */
@NullMarked
package mdt.core.internal.write;

import org.jspecify.annotations.NullMarked;

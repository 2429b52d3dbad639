/** Writes the feature file or the Maven project that a new feature starts from. */
@NullMarked
package mdt.core.scaffold;

import org.jspecify.annotations.NullMarked;

/** The feature references. */
@NullMarked
package mdt.feature.references;

import org.jspecify.annotations.NullMarked;

/** The feature exceptions. */
@NullMarked
package mdt.feature.exceptions;

import org.jspecify.annotations.NullMarked;

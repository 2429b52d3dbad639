/** Turns features with entities into the plain language that is run and proved. */
@Internal
@NullMarked
package mdt.core.elaborate.entity;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

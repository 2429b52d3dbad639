/** Turns features with entities into the plain language that is run and proved. */
@NullMarked
package mdt.core.internal.entity;

import org.jspecify.annotations.NullMarked;

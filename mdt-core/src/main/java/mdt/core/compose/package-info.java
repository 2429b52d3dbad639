/** Joins features by coproduct into a {@link mdt.core.compose.Language}, or says why they clash. */
@NullMarked
package mdt.core.compose;

import org.jspecify.annotations.NullMarked;

/** Writes pages that need no other file. */
@NullMarked
package mdt.core.internal.html;

import org.jspecify.annotations.NullMarked;

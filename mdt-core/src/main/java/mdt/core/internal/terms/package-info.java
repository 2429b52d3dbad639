/** Walks over terms. It is no API. */
@NullMarked
package mdt.core.internal.terms;

import org.jspecify.annotations.NullMarked;

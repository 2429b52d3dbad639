/** Small helpers on terms, formulas and parts. It is no API. */
@NullMarked
package mdt.core.internal.terms;

import org.jspecify.annotations.NullMarked;

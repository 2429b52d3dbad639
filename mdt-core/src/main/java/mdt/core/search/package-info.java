/** Looks for counterexamples, with generators derived from the rules. It tests; it never proves. */
@NullMarked
package mdt.core.search;

import org.jspecify.annotations.NullMarked;

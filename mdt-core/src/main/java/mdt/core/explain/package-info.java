/** Shows proofs and open goals in the language's own notation. */
@NullMarked
package mdt.core.explain;

import org.jspecify.annotations.NullMarked;

/** Writes a composed language and the kernel's proofs as a Coq development. */
@NullMarked
package mdt.core.coq;

import org.jspecify.annotations.NullMarked;

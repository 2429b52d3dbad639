/** Runs the kernel's proofs as programs on derivations, and checks what they build. */
@NullMarked
package mdt.core.certify;

import org.jspecify.annotations.NullMarked;

/** What the prover, its explanations and the Coq export share. It is no API. */
@NullMarked
package mdt.core.internal.proof;

import org.jspecify.annotations.NullMarked;

/** Checks what "proved" could hide: a theorem that is waived, or that holds vacuously. */
@NullMarked
package mdt.core.audit;

import org.jspecify.annotations.NullMarked;

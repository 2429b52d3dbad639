/** Types and runs programs, and explains from the rules why one has no type or is stuck. */
@NullMarked
package mdt.core.run;

import org.jspecify.annotations.NullMarked;

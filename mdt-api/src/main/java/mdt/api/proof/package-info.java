/** Statements of theorems, and the scripts that prove their cases. */
@NullMarked
package mdt.api.proof;

import org.jspecify.annotations.NullMarked;

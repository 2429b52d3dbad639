/** The limits past which mdt gives up on a job. */
@NullMarked
package mdt.api.limit;

import org.jspecify.annotations.NullMarked;

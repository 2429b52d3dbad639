/**
 * Says what is tested: each theorem, and what is expected of every language, as a {@code Property}
 * with hypotheses to generate from and a check to run.
 */
@Internal
@NullMarked
package mdt.core.search.property;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

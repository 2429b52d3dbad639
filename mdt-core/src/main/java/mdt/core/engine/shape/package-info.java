/** What the shapes of step rules show. */
@Internal
@NullMarked
package mdt.core.engine.shape;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

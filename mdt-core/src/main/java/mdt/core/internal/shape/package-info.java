/** What the shapes of step rules show. It is no API. */
@NullMarked
package mdt.core.internal.shape;

import org.jspecify.annotations.NullMarked;

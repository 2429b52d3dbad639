/** What mdt-core needs from this module, and authors do not. It may change in any release. */
@Internal
@NullMarked
package mdt.api.internal;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

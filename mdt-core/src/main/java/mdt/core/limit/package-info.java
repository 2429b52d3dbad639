/** What keeps a deep or endless job from ending in a crash or a hang. */
@NullMarked
package mdt.core.limit;

import org.jspecify.annotations.NullMarked;

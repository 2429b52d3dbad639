/** What is worked out once for a language. It is no API. */
@NullMarked
package mdt.core.internal.cache;

import org.jspecify.annotations.NullMarked;

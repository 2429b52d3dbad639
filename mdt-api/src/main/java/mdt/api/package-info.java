/** What a feature author writes with. Start at {@link mdt.api.Feature}. */
@NullMarked
package mdt.api;

import org.jspecify.annotations.NullMarked;

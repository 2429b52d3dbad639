/** What a feature declares, and the builder that it declares it with. */
@NullMarked
package mdt.api.define;

import org.jspecify.annotations.NullMarked;

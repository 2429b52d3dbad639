/** The mark that tells mdt's own machinery from its API. */
@NullMarked
package mdt.api.annotation;

import org.jspecify.annotations.NullMarked;

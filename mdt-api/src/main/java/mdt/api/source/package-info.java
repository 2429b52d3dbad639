/** Where in a feature's source something was written. */
@NullMarked
package mdt.api.source;

import org.jspecify.annotations.NullMarked;

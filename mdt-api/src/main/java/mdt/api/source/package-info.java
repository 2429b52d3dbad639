/** The text of feature files, and the places in a feature's source that messages cite. */
@NullMarked
package mdt.api.source;

import org.jspecify.annotations.NullMarked;

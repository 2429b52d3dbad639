/** The parser, composed at run time from the features' notation. */
@NullMarked
package mdt.core.parse;

import org.jspecify.annotations.NullMarked;

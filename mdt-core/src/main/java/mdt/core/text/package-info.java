/** Source files, places in them, and messages about those places. */
@NullMarked
package mdt.core.text;

import org.jspecify.annotations.NullMarked;

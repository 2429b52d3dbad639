/** The {@code mdt} command line. */
@NullMarked
package mdt.app;

import org.jspecify.annotations.NullMarked;

/** The REPL, at a terminal or on a pipe. */
@NullMarked
package mdt.app.repl;

import org.jspecify.annotations.NullMarked;

/** The commands, one class each. */
@NullMarked
package mdt.app.command;

import org.jspecify.annotations.NullMarked;

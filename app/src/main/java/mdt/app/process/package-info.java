/** What concerns the whole process: its streams, its exit and its launcher. */
@NullMarked
package mdt.app.process;

import org.jspecify.annotations.NullMarked;

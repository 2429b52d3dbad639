/** Lays graphs out with the Eclipse Layout Kernel. It is loaded on demand. */
@NullMarked
package mdt.app.layout;

import org.jspecify.annotations.NullMarked;

/** Writing files without losing them. It is no API. */
@NullMarked
package mdt.core.internal.files;

import org.jspecify.annotations.NullMarked;

/**
 * The composed notation, read and written. Composition, the parser and the printer share it; it is
 * no API.
 */
@NullMarked
package mdt.core.internal.grammar;

import org.jspecify.annotations.NullMarked;

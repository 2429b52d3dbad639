/** Reads the text of a feature file into a {@link mdt.api.define.Definition}. It is no API. */
@NullMarked
package mdt.core.internal.file;

import org.jspecify.annotations.NullMarked;

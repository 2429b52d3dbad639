/** Finds features in JARs and on the class path, and says which JAR is at fault when one fails. */
@NullMarked
package mdt.core.discover;

import org.jspecify.annotations.NullMarked;

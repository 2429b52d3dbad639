/** mdt as a library. */
@NullMarked
package mdt.example.embedding;

import org.jspecify.annotations.NullMarked;

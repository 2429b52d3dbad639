/** A calculus that shares nothing with the standard vocabulary. */
@NullMarked
package mdt.example.stlc;

import org.jspecify.annotations.NullMarked;

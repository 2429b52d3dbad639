/** Typesets a composed language's grammar and rules as text, LaTeX or HTML. */
@NullMarked
package mdt.core.typeset;

import org.jspecify.annotations.NullMarked;

/** Typesets a language's grammar and rules, derivations and traces as text, LaTeX or HTML. */
@NullMarked
package mdt.core.typeset;

import org.jspecify.annotations.NullMarked;

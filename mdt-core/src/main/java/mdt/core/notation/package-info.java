/**
 * The grammar that is composed from the features' notations, with its parser and printer.
 *
 * <p>{@link mdt.core.notation.Grammar} indexes the productions. {@code Lexer} and {@code
 * TermParser} read programs. {@link mdt.core.notation.RuleGrammar} and {@link
 * mdt.core.notation.AtomParser} extend them to the premises of rules. {@link
 * mdt.core.notation.Rendering} prints a term, and {@code Parenthesizer} parses the result to see
 * whether it needs more parentheses. {@link mdt.core.notation.Ambiguities} uses both to find
 * notation that cannot work.
 *
 * <p>Everything here recurses over terms, so callers run it within {@link
 * mdt.core.limit.DeepStack}.
 */
@Internal
@NullMarked
package mdt.core.notation;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

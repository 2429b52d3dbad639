/** Judgments, the Horn rules that define them, formulas about them, and derivations. */
@NullMarked
package mdt.api.rule;

import org.jspecify.annotations.NullMarked;

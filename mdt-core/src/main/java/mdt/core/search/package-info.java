/**
 * Looks for counterexamples, with generators derived from the rules. It tests; it never proves.
 *
 * <p>A {@code TestPlan} lists the properties of a language. A {@code Campaign} runs some {@code
 * PropertySearch}es for each, and the {@code Shrinker} makes each {@code Violation} small.
 */
@NullMarked
package mdt.core.search;

import org.jspecify.annotations.NullMarked;

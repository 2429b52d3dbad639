/**
 * Runs the rules of a language: answers queries, derives them, and steps programs. Start from
 * {@link mdt.core.derive.Solver}.
 */
@NullMarked
package mdt.core.derive;

import org.jspecify.annotations.NullMarked;

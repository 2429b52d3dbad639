/**
 * The trusted proof checker. Nothing here searches.
 *
 * <p>Start with {@code CheckedTheorem}, which checks an induction against a {@code Theory}, and
 * {@code ProofChecker}, which has the inference rules. They use only mdt-api's terms, rules and
 * statements. {@link mdt.core.kernel.Kernel}, {@link mdt.core.kernel.Proved}, {@link
 * mdt.core.kernel.Functions} and {@link mdt.core.kernel.Equations} offer the same for a composed
 * language, and decide nothing.
 */
@NullMarked
package mdt.core.kernel;

import org.jspecify.annotations.NullMarked;

/**
 * The trusted proof checker. Only {@link mdt.core.kernel.Kernel#check} makes a {@link
 * mdt.core.kernel.Proved}, and nothing here searches.
 */
@NullMarked
package mdt.core.kernel;

import org.jspecify.annotations.NullMarked;

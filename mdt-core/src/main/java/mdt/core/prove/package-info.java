/**
 * Untrusted proof search: scripts and automation make proof terms, which the kernel then checks.
 */
@NullMarked
package mdt.core.prove;

import org.jspecify.annotations.NullMarked;

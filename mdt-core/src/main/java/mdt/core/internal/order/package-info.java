/**
 * Subsumption and the order that it rests on, found by the shapes of rules, and the lemmas that
 * invert them.
 */
@NullMarked
package mdt.core.internal.order;

import org.jspecify.annotations.NullMarked;

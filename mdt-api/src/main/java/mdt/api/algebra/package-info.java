/**
 * Signature functors, their fixed points, and algebras to fold over them. "The paper" is Torrini
 * and Schrijvers, <i>Reasoning about modular datatypes with Mendler induction</i> (2015). Most
 * features do not need this package.
 */
@NullMarked
package mdt.api.algebra;

import org.jspecify.annotations.NullMarked;

/** Looks past "proved": at what a waiver hides, and at what would make a proof empty. */
@NullMarked
package mdt.core.audit;

import org.jspecify.annotations.NullMarked;

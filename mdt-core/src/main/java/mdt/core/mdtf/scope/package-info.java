/**
 * What the words of a feature file mean: the metavariables, notation and judgments in scope. The
 * reader, the linter and the index share it.
 */
@Internal
@NullMarked
package mdt.core.mdtf.scope;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

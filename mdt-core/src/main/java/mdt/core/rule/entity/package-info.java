/** The entities of an elaborated language, and how to leave them out of a formula. */
@Internal
@NullMarked
package mdt.core.rule.entity;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

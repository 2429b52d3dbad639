/** Walks over rules, statements and parts, and builders for them. */
@Internal
@NullMarked
package mdt.core.rule;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

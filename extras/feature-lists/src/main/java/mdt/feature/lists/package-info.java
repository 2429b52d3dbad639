/** The lists feature. */
@NullMarked
package mdt.feature.lists;

import org.jspecify.annotations.NullMarked;

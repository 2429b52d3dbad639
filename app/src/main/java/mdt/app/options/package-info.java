/** The options that commands share: features, programs, documents and limits. */
@NullMarked
package mdt.app.options;

import org.jspecify.annotations.NullMarked;

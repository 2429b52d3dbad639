/**
 * Small services that know nothing of languages: safe writing of files, HTML pages, escaping of
 * control characters, and interruption.
 */
@Internal
@NullMarked
package mdt.core.support;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

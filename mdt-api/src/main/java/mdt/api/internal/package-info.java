/** What mdt-core needs from this module, and authors do not. It may change in any release. */
@NullMarked
package mdt.api.internal;

import org.jspecify.annotations.NullMarked;

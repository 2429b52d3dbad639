/** What mdt-core needs of this module, and authors do not. It is no API. */
@NullMarked
package mdt.api.internal;

import org.jspecify.annotations.NullMarked;

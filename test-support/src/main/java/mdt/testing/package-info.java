/** What the tests of several modules share. It is not shipped. */
@NullMarked
package mdt.testing;

import org.jspecify.annotations.NullMarked;

/** Tests of the command line and the distribution, as a user meets them. */
@NullMarked
package mdt.integration.app;

import org.jspecify.annotations.NullMarked;

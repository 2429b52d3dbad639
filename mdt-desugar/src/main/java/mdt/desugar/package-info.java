/** A step of the build, which makes the distribution start sooner. It is no API. */
@NullMarked
package mdt.desugar;

import org.jspecify.annotations.NullMarked;

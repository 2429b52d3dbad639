/** Takes out of a message what elaboration added and the reader did not ask for. */
@NullMarked
package mdt.core.internal.view;

import org.jspecify.annotations.NullMarked;

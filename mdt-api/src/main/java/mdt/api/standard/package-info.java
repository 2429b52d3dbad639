/** The vocabulary that standard features share: sorts, judgments, theorems and two fragments. */
@NullMarked
package mdt.api.standard;

import org.jspecify.annotations.NullMarked;

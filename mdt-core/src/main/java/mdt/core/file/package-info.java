/**
 * Features as text files: loading one, running its examples, packing it, and writing any feature as
 * one.
 */
@NullMarked
package mdt.core.file;

import org.jspecify.annotations.NullMarked;

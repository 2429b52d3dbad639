/**
 * The two foundations that features build on, with their sorts, judgments and theorems, and the
 * fragments that features share. Start at {@link mdt.api.standard.Vocabulary} or {@link
 * mdt.api.standard.Textbook}.
 */
@NullMarked
package mdt.api.standard;

import org.jspecify.annotations.NullMarked;

/**
 * What exports to proof assistants share: proof terms, the translation of the kernel's proofs into
 * them, and a supply of names. Nothing here knows the syntax of any proof assistant.
 */
@Internal
@NullMarked
package mdt.core.export;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * The abstract machine that runs well-moded rules on ground inputs. Each rule is compiled to
 * instructions over registers. Start from {@link mdt.core.engine.machine.Queries}.
 */
@Internal
@NullMarked
package mdt.core.engine.machine;

import mdt.api.annotation.Internal;
import org.jspecify.annotations.NullMarked;
